import { useRef, useState, type KeyboardEvent, type ReactElement, type ReactNode } from "react";
import { counted } from "../format/words.js";
import { Button } from "../ui/button.js";
import { Card } from "../ui/card.js";
import { Empty } from "../ui/empty.js";
import { TextField } from "../ui/field.js";
import { toast } from "../ui/toast.js";
import { copiedText } from "./clipboard.js";
import type { GridColumn } from "./columns.js";
import { isUnsaved, keptRows, type CellError, type Place, type Row } from "./draft.js";
import { Grid, type GridProps } from "./grid.js";
import type { Goal } from "./handlers.js";
import { placeAt } from "./range.js";
import { SheetProblems } from "./sheet-problems.js";
import { inOrder, nextSorting, type Sorting } from "./sorting.js";
import { useLostFocus } from "../ui/use-lost-focus.js";

interface SheetCardProps extends Pick<GridProps, "label" | "sheet" | "kind" | "canEdit" | "lead" | "trail"> {
  note: string;
  /** The words on the button that adds a row, if rows can be added. */
  addLabel?: string;
  /** For a page's second grid, whose button is then not the main one. */
  saveLabel?: string;
  /** The label of the field that finds rows, if there is one. */
  findLabel?: string;
  /** What saving would do beyond the grid. */
  warning?: ReactNode;
  empty: ReactNode;
  store: () => Promise<CellError[]>;
}

const SEARCHED_FROM_ROWS = 12;

/** `navigator.clipboard` is missing where a server is reached without TLS, and this is not. */
function copy(text: string): boolean {
  function give(event: ClipboardEvent): void {
    event.preventDefault();
    event.stopPropagation();
    event.clipboardData?.setData("text/plain", text);
  }
  addEventListener("copy", give, true);
  const isCopied = document.execCommand("copy");
  removeEventListener("copy", give, true);
  return isCopied;
}

/** A grid with its buttons and its problems. */
export function SheetCard(props: SheetCardProps): ReactElement {
  const { note, addLabel, saveLabel, findLabel, warning, empty, store, ...grid } = props;
  const { label, sheet, kind, canEdit } = grid;
  const { columns } = sheet;
  const card = useRef<HTMLDivElement>(null);
  const [goal, setGoal] = useState<Goal | null>(null);
  const [search, setSearch] = useState("");
  const [sorting, setSorting] = useState<Sorting | null>(null);
  const sought = search.trim().toLowerCase();
  const matches = ({ cells }: Row): boolean => Object.values(cells).some((text) => text.toLowerCase().includes(sought));
  const found = sought ? sheet.rows.filter((row) => row.isNew || isUnsaved(row) || matches(row)) : sheet.rows;
  const rows = inOrder(found, sorting);
  const isSaved = sheet.unsavedCount === 0;

  const onFocus = useLostFocus((element) => {
    const rowIndex = element.closest("tr")?.ariaRowIndex;
    if (rowIndex && rows.length > 0) setGoal(placeAt({ rows, columns }, Number(rowIndex) - 2, 0));
    else card.current!.querySelector<HTMLElement>(".card-header .button:last-child")?.focus();
  });

  function find(text: string): void {
    setGoal(null);
    setSearch(text);
  }

  function sortOn(column: GridColumn): void {
    setGoal(null);
    setSorting(nextSorting(sorting, column, sheet.rows));
  }

  function copyAll(): void {
    const copied = keptRows(rows);
    if (copy(copiedText({ rows: copied, columns }, true)))
      toast(`Copied ${counted(copied.length, "row")} with the headers`);
    else toast("The browser did not allow copying. Select the cells and press Ctrl + C.", "bad");
  }

  function save(): void {
    if (!isSaved && !sheet.isSaving) void sheet.save(store);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!canEdit || event.key.toLowerCase() !== "s" || event.altKey || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    save();
  }

  const step = (words: string, isPossible: boolean, take: () => Place | undefined): ReactElement => (
    <Button
      variant="quiet"
      aria-disabled={!isPossible || sheet.isSaving}
      onClick={() => isPossible && !sheet.isSaving && setGoal(take() ?? null)}
    >
      {words}
    </Button>
  );
  const actions = (
    <>
      <span className="quiet" role="status">
        {!isSaved && `${counted(sheet.unsavedCount, "row")} not saved`}
      </span>
      {(sheet.canUndo || sheet.canRedo) && (
        <>
          {step("Undo", sheet.canUndo, sheet.undo)}
          {step("Redo", sheet.canRedo, sheet.redo)}
        </>
      )}
      {!isSaved && !sheet.isSaving && (
        <Button variant="quiet" onClick={() => confirm("Discard the changes that are not saved?") && sheet.discard()}>
          Discard
        </Button>
      )}
      {kind !== "list" && rows.length > 0 && (
        <Button variant="quiet" onClick={copyAll}>
          Copy all
        </Button>
      )}
      {canEdit && addLabel && (
        <Button onClick={() => sheet.isSaving || setGoal({ id: sheet.add(), key: columns[0].key })}>{addLabel}</Button>
      )}
      {canEdit && (
        <Button
          variant={saveLabel ? "plain" : "primary"}
          isBusy={sheet.isSaving}
          aria-disabled={isSaved || sheet.isSaving}
          onClick={save}
        >
          {saveLabel ?? "Save"}
        </Button>
      )}
    </>
  );
  return (
    <div ref={card} className="stack grid-card" onFocus={onFocus} onKeyDown={onKeyDown}>
      <Card title={label} note={canEdit && note} actions={actions}>
        <SheetProblems sheet={sheet} onGoal={setGoal} />
        {warning}
        {findLabel && (search !== "" || sheet.rows.length >= SEARCHED_FROM_ROWS) && (
          <div className="fields">
            <TextField label={findLabel} name="search" type="search" value={search} onChange={find} />
          </div>
        )}
        {rows.length > 0 && (
          <Grid
            {...grid}
            rows={rows}
            canAdd={Boolean(addLabel)}
            sorting={sorting}
            onSort={kind === "records" ? sortOn : undefined}
            goal={goal}
            onGoal={setGoal}
          />
        )}
        {rows.length === 0 && (sought ? <Empty title="Nothing matches" /> : empty)}
      </Card>
    </div>
  );
}
