import { useMemo, useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { ImportTablesMutation, TablesImportInput } from "../../../generated/web/graphql.js";
import { useMutation } from "../../api/use-mutation.js";
import { usePreview } from "../../api/use-preview.js";
import { useViewer } from "../../api/viewer.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { KeepsFocus } from "../../ui/keeps-focus.js";
import { Loading } from "../../ui/loaded.js";
import { Notice, Problems } from "../../ui/notice.js";
import { useUnsaved } from "../../ui/use-unsaved.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { useServiceNames } from "../services/use-service-names.js";
import { Account } from "./account.js";
import { optionsOf } from "./answers.js";
import { Changes, changesText } from "./changes.js";
import { Destination, NEW_FLEET, SERVICES_ONLY, UNNAMED } from "./destination.js";
import { DropZone } from "./drop-zone.js";
import { FileList, type Entry } from "./file-list.js";
import { likelyTable, seemsNoonReports, type ChosenFile, type TableName } from "./files.js";
import { CAUTIOUS, FleetChoices } from "./fleet-choices.js";
import { GuidanceCard, NO_GUIDANCE } from "./guidance.js";
import { NextStep } from "./next-step.js";
import { Notes } from "./notes.js";
import { Questions } from "./questions.js";
import { inPageWords, Refusal } from "./refusal.js";
import { readerWords } from "./words.js";

const IMPORT = graphql(`
  mutation ImportTables($input: TablesImportInput!) {
    tablesImport(input: $input) {
      fleet {
        id
      }
      routes {
        id
      }
      scenario {
        id
      }
      changes {
        ...ImportChange
      }
      curveChanges {
        shipName
        speedKnots
        fromTonnesPerDay
        toTonnesPerDay
      }
      fittedShipNames
      missingShipNames
      notes
      warnings {
        message
      }
      fingerprint
      reading {
        ...ImportReading
      }
      userErrors {
        field
        code
        message
      }
    }
  }
`);

type Payload = ImportTablesMutation["tablesImport"];

const CHANGED_MEANWHILE =
  "Nothing was stored, because a colleague changed this in the meantime. Look over the changes again.";

const SHIP_TABLES: TableName[] = ["workbook", "ships", "speedTable", "legCurves", "unavailable"];

export function TablesImport({ fleets }: { fleets: readonly { id: string; name: string }[] }): ReactElement {
  const { team } = useViewer();
  const [fleetId, setFleetId] = useUrlState("fleet");
  const [entries, setEntries] = useState<Entry[]>([]);
  const [form, setForm] = useState(UNNAMED);
  const [guidance, setGuidance] = useState(NO_GUIDANCE);
  const [done, setDone] = useState<Payload>();
  const [chosen, setChosen] = useState({ entries, fleetId, choices: CAUTIOUS });
  // A choice to replace or archive is about these files and this fleet, and no others.
  const choices = chosen.entries === entries && chosen.fleetId === fleetId ? chosen.choices : CAUTIOUS;
  const storedFleet = fleets.find(({ id }) => id === fleetId)?.name;
  const isUpdate = storedFleet !== undefined || fleetId === SERVICES_ONLY;
  const isRepeated = new Set(entries.map(({ table }) => table)).size < entries.length;
  const input = useMemo((): TablesImportInput | null => {
    if (entries.length === 0 || isRepeated) return null;
    // The date is not among the answers, since a layout must not keep it for next week.
    const dates = form.planningDate ? [{ field: "planningDate", value: form.planningDate }] : [];
    return {
      teamId: team.id,
      ...Object.fromEntries(entries.map(({ table, file }) => [table, file])),
      options: optionsOf(guidance.layout, [
        ...guidance.answers,
        { label: "Planning date", options: { values: dates } },
      ]),
      update: isUpdate,
      fleetName: isUpdate ? storedFleet : form.fleetName || form.name || NEW_FLEET,
      routeName: form.routeName || null,
      name: form.name || null,
      bunkerPricePerTonne: form.bunkerPrice,
      keepFittedCurves: !choices.replacesFits,
      archiveMissingShips: choices.archivesMissing,
    };
  }, [team.id, entries, isRepeated, guidance, storedFleet, isUpdate, form, choices]);
  const { outcome, isOutdated, again } = usePreview(IMPORT, input);
  const store = useMutation(IMPORT);
  const preview = outcome?.payload;
  const { data: services } = useServiceNames(team.id);
  const holds = (...tables: TableName[]): boolean => entries.some(({ table }) => tables.includes(table));
  const hasShips = holds(...SHIP_TABLES);
  const repeatsServices = preview?.changes?.some(
    ({ recordType, recordName }) => recordType === "ROUTE" && services?.some(({ name }) => name === recordName),
  );
  const needsStoredServices = Boolean(services?.length) && holds("routes", "transitLimits") && !holds("legs");
  const losesSettings = holds("settings") && !preview?.changes?.some(({ recordType }) => recordType === "SCENARIO");
  const mayBeUpdate = !isUpdate && (hasShips ? fleets.length > 0 : repeatsServices || needsStoredServices);
  useUnsaved(entries.length > 0);

  function take(files: ChosenFile[]): void {
    const earlier = (file: ChosenFile): Entry | undefined => entries.find((entry) => entry.file.name === file.name);
    const kept = entries.filter(({ file }) => !files.some(({ name }) => name === file.name));
    setEntries([...kept, ...files.map((file) => ({ file, table: earlier(file)?.table ?? likelyTable(file) }))]);
    // The answers outlast Apply so that they can still be saved, but they are not about other files.
    if (done) setGuidance({ ...guidance, answers: [] });
    setDone(undefined);
    store.reset();
  }

  async function apply(): Promise<void> {
    const { ok, payload } = await store.run({ ...input, fingerprint: preview!.fingerprint });
    if (!ok) return again();
    setDone(payload!);
    setEntries([]);
    setForm(UNNAMED);
  }

  return (
    <div className="with-aside">
      <KeepsFocus>
        {done && <NextStep payload={done} hasFleet={fleets.length > 0} hasServices={Boolean(services?.length)} />}
        <Card>
          <DropZone
            isForSeveral
            label="Drop spreadsheets here, or choose files"
            hint="Excel or CSV: fleet lists, rotations, pro formas"
            onFiles={take}
          />
          <FileList entries={entries} onChange={setEntries} />
          {isRepeated && (
            <Notice tone="bad">
              Two files hold the same kind of table. Say what each holds, or import them one after the other.
            </Notice>
          )}
          {entries.some(({ file }) => seemsNoonReports(file)) && (
            <Notice tone="warning">If these are noon reports, drop them under “Noon reports” above.</Notice>
          )}
          {mayBeUpdate && (
            <Notice
              action={
                (!hasShips || fleets.length === 1) && (
                  <Button onClick={() => setFleetId(hasShips ? fleets[0].id : SERVICES_ONLY)}>
                    Update {hasShips ? fleets[0].name : "the services"} instead
                  </Button>
                )
              }
            >
              This adds {hasShips ? "another fleet" : "new services"}, and changes nothing that is stored. To change
              that instead, choose it under “Add or update”.
            </Notice>
          )}
          {entries.length === 0 && (
            <p className="quiet">
              Nothing to start from? Fill in <a href="/template.xlsx">an empty workbook</a>.
            </p>
          )}
        </Card>
        {input && !outcome && <Loading />}
        {input && outcome && (
          <div className="loaded" aria-busy={isOutdated}>
            <Refusal problems={outcome.problems} reading={preview?.reading} onRetry={again} />
            <Questions
              questions={preview?.reading?.questions ?? []}
              onAnswer={(answer) => setGuidance({ ...guidance, answers: [...guidance.answers, answer] })}
            />
            {preview?.changes && (
              <Card
                title={changesText(preview.changes, false)}
                note="Nothing is stored until you apply it."
                actions={
                  preview.changes.length > 0 && (
                    <Button variant="primary" isBusy={isOutdated || store.isBusy} onClick={() => void apply()}>
                      Apply
                    </Button>
                  )
                }
              >
                <Problems
                  problems={store.problems.map((problem) =>
                    problem.code === "CONFLICT"
                      ? { ...problem, path: "", message: CHANGED_MEANWHILE }
                      : inPageWords(problem),
                  )}
                />
                {losesSettings && (
                  <Notice tone="warning" title="The prices and settings will not be stored">
                    They belong to a scenario. To make one, import ships and rotations with them, and give a bunker
                    price.
                  </Notice>
                )}
                {Boolean(preview.warnings?.length) && (
                  <Notice tone="warning" title="Check these figures">
                    {preview.warnings?.map(({ message }, k) => (
                      <p key={k}>{readerWords(message)}</p>
                    ))}
                  </Notice>
                )}
                <FleetChoices
                  fitted={preview.fittedShipNames ?? []}
                  missing={preview.missingShipNames ?? []}
                  choices={choices}
                  onChange={(next) => setChosen({ entries, fleetId, choices: next })}
                />
                {preview.changes.length > 0 && (
                  <Changes changes={preview.changes} curves={preview.curveChanges ?? []} />
                )}
              </Card>
            )}
            {preview?.reading && <Account reading={preview.reading} />}
            <Notes preview={preview} />
          </div>
        )}
      </KeepsFocus>
      <div className="stack">
        <Destination
          fleets={fleets}
          fleetId={isUpdate ? fleetId : ""}
          form={form}
          onFleet={setFleetId}
          onChange={setForm}
        />
        <GuidanceCard guidance={guidance} reading={preview?.reading} onChange={setGuidance} />
      </div>
    </div>
  );
}
