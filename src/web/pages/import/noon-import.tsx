import { useMemo, useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import { number } from "../../../report/format.js";
import { useMutation } from "../../api/use-mutation.js";
import { usePreview } from "../../api/use-preview.js";
import { useQuery } from "../../api/use-query.js";
import { counted } from "../../format/words.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { Select } from "../../ui/field.js";
import { KeepsFocus } from "../../ui/keeps-focus.js";
import { Loaded, Loading } from "../../ui/loaded.js";
import { Notice, Problems } from "../../ui/notice.js";
import { useUnsaved } from "../../ui/use-unsaved.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { CurveCard } from "../ship/curve-card.js";
import { DroppedReports } from "../ship/dropped-reports.js";
import { Account } from "./account.js";
import { optionsOf } from "./answers.js";
import { DropZone } from "./drop-zone.js";
import type { ChosenFile } from "./files.js";
import { GuidanceCard, NO_GUIDANCE } from "./guidance.js";
import { Notes } from "./notes.js";
import { takeFocus } from "./next-step.js";
import { Questions } from "./questions.js";
import { inPageWords, Refusal } from "./refusal.js";

const SHIPS = graphql(`
  query ImportNoonShips($id: ID!) {
    fleet(id: $id) {
      ships {
        ...ShipCurve
      }
    }
  }
`);
const IMPORT = graphql(`
  mutation ImportNoonReports($input: NoonReportsImportInput!) {
    noonReportsImport(input: $input) {
      added
      alreadyStored
      unusable {
        file
        sheet
        row
        reason
      }
      notes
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

const CURVES_AT_ONCE = 3;

export function NoonImport({ fleets }: { fleets: readonly { id: string; name: string }[] }): ReactElement {
  const [wantedFleet, setFleetId] = useUrlState("fleet");
  const [wantedShip, setShipId] = useUrlState("ship");
  const [file, setFile] = useState<ChosenFile>();
  const [storedFile, setStoredFile] = useState<string>();
  const [shownCurves, setShownCurves] = useState(CURVES_AT_ONCE);
  const [guidance, setGuidance] = useState(NO_GUIDANCE);
  const fleetId = (fleets.find(({ id }) => id === wantedFleet) ?? fleets[0]).id;
  const query = useQuery(SHIPS, { id: fleetId });
  const ships = query.data?.fleet?.ships ?? [];
  const shipId = ships.find(({ id }) => id === wantedShip)?.id;
  const input = useMemo(
    () => (file ? { fleetId, shipId, file, options: optionsOf(guidance.layout, guidance.answers) } : null),
    [fleetId, shipId, file, guidance],
  );
  const { outcome, isOutdated, again } = usePreview(IMPORT, input);
  const store = useMutation(IMPORT);
  const preview = outcome?.payload;
  // Reports that were stored before keep their first file's name, so a file with nothing new shows every ship that has reports.
  const withReports = ships.filter(({ noonReportFiles }) => noonReportFiles.length > 0);
  const fromFile = withReports.filter(({ noonReportFiles }) =>
    noonReportFiles.some((stored) => stored.file === storedFile),
  );
  const fitted = fromFile.length > 0 ? fromFile : withReports;
  useUnsaved(file !== undefined);

  function take([chosen]: ChosenFile[]): void {
    setFile(chosen);
    setStoredFile(undefined);
    store.reset();
  }

  async function apply(): Promise<void> {
    if (!(await store.run(input!)).ok) return;
    setStoredFile(file!.name);
    setFile(undefined);
  }

  return (
    <div className="with-aside">
      <KeepsFocus>
        <Card>
          <DropZone
            label="Drop noon reports here, or choose a file"
            hint={file?.name ?? "Excel or CSV, with speed, steaming hours and fuel for each day"}
            onFiles={take}
          />
        </Card>
        {input && !outcome && <Loading />}
        {input && outcome && (
          <div className="loaded" aria-busy={isOutdated}>
            <Refusal problems={outcome.problems} reading={preview?.reading} onRetry={again} />
            <Questions
              questions={preview?.reading?.questions ?? []}
              onAnswer={(answer) => setGuidance({ ...guidance, answers: [...guidance.answers, answer] })}
            />
            {outcome.ok && preview && (
              <Card
                title={`This will add ${counted(preview.added!, "noon report")}.`}
                note={`${preview.alreadyStored ? `Already stored: ${number(preview.alreadyStored)}. ` : ""}No curve changes until you accept it.`}
                actions={
                  <Button variant="primary" isBusy={isOutdated || store.isBusy} onClick={() => void apply()}>
                    Store and see the curves
                  </Button>
                }
              >
                <Problems problems={store.problems.map(inPageWords)} />
                <DroppedReports label="Rows that no curve can use" dropped={preview.unusable!} />
              </Card>
            )}
            {preview?.reading && <Account reading={preview.reading} />}
            <Notes preview={preview} />
          </div>
        )}
        {storedFile !== undefined && (
          <>
            <div className="import-done" role="status" tabIndex={-1} ref={takeFocus}>
              <Notice tone="good">
                The reports are stored. Look over each ship's curve, and accept it if it fits.
              </Notice>
            </div>
            {fitted.slice(0, shownCurves).map((ship) => (
              <CurveCard key={ship.id} title={ship.name} ship={ship} canPlan />
            ))}
            {fitted.length > shownCurves && (
              <Button onClick={() => setShownCurves(shownCurves + CURVES_AT_ONCE)}>
                Show the next ships ({number(fitted.length - shownCurves)} left)
              </Button>
            )}
          </>
        )}
      </KeepsFocus>
      <div className="stack">
        <Card title="Whose reports">
          <Select
            label="Fleet"
            name="fleet"
            value={fleetId}
            options={fleets.map(({ id, name }) => ({ value: id, label: name }))}
            onChange={setFleetId}
          />
          <Loaded query={query}>
            {() => (
              <Select
                label="Ship"
                name="ship"
                value={shipId ?? ""}
                options={[
                  { value: "", label: "As the file names them" },
                  ...ships.map(({ id, name }) => ({ value: id, label: name })),
                ]}
                onChange={setShipId}
              />
            )}
          </Loaded>
        </Card>
        <GuidanceCard guidance={guidance} reading={preview?.reading} onChange={setGuidance} />
      </div>
    </div>
  );
}
