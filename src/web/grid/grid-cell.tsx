import { memo, type ChangeEvent, type ReactElement } from "react";

interface GridCellProps {
  /** The input's. */
  elementId: string;
  rowId: string;
  columnKey: string;
  label: string;
  text: string;
  className: string;
  error: string | undefined;
  clash: string | undefined;
  listId: string | undefined;
  hasInput: boolean;
  tabIndex: number;
  isReadOnly: boolean;
  onChange: (event: ChangeEvent<HTMLInputElement>) => void;
}

/** Hundreds are in view, so it takes only what is cheap to compare. Its other events are handled by the grid's body. */
export const GridCell = memo(function GridCell(props: GridCellProps): ReactElement {
  return (
    <td className={props.className} data-id={props.rowId} data-key={props.columnKey}>
      {props.hasInput ? (
        <input
          id={props.elementId}
          aria-label={props.label}
          aria-invalid={Boolean(props.error)}
          title={props.error ?? props.clash}
          list={props.listId}
          autoComplete="off"
          spellCheck={false}
          tabIndex={props.tabIndex}
          readOnly={props.isReadOnly}
          value={props.text}
          onChange={props.onChange}
        />
      ) : (
        <span className="grid-text">{props.text}</span>
      )}
    </td>
  );
});
