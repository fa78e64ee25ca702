import type { ReactElement, ReactNode } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { CurveChange, ImportChangeFragment as Change } from "../../../generated/web/graphql.js";
import { asSentence } from "../../../report/words/field-words.js";
import { fieldName, fieldUnit } from "../../format/reader-words.js";
import { counted } from "../../format/words.js";
import { Badge } from "../../ui/badge.js";
import { GrowingTable } from "../../ui/growing-table.js";
import { fieldWords, isId, valueWords } from "./words.js";

graphql(`
  fragment ImportChange on RecordChange {
    action
    recordType
    recordName
    changes {
      field
      from
      to
    }
  }
`);

const NOUNS: Partial<Record<Change["recordType"], string>> = {
  FLEET: "fleet",
  SHIP: "ship",
  ROUTE: "service",
  SCENARIO: "scenario",
};
const MAIN_FIELDS = [
  "weeklyCost",
  "minSpeedKnots",
  "maxSpeedKnots",
  "capacityTeu",
  "currentRoute",
  "seaFuel",
  "unavailable",
  "bunkerPricePerTonne",
];
const AND = new Intl.ListFormat("en-GB");

const nounOf = ({ recordType }: Change): string => NOUNS[recordType] ?? "record";

type Action = Change["action"] | "ARCHIVE";

const actionOf = ({ action, changes }: Change): Action =>
  changes.some(({ field, to }) => field === "archivedAt" && to !== null) ? "ARCHIVE" : action;

/** "3 ships and 1 service". Empty if there are none. */
function tally(changes: readonly Change[], action: Action): string {
  const nouns = changes.filter((change) => actionOf(change) === action).map(nounOf);
  return AND.format([...new Set(nouns)].map((noun) => counted(nouns.filter((other) => other === noun).length, noun)));
}

export function changesText(changes: readonly Change[], isDone: boolean): string {
  const added = tally(changes, "CREATE");
  const changed = tally(changes, "UPDATE");
  const archived = tally(changes, "ARCHIVE");
  const parts = [
    added && `${isDone ? "added" : "add"} ${added}`,
    changed && `${isDone ? "changed" : "change"} ${changed}`,
    archived && `${isDone ? "archived" : "archive"} ${archived}`,
  ].filter(Boolean);
  if (parts.length === 0) return "Nothing differs from what is stored.";
  return `${isDone ? "The import" : "This will"} ${parts.join(", and ")}.`;
}

interface ChangesProps {
  changes: readonly Change[];
  curves: readonly CurveChange[];
}

export function Changes({ changes, curves }: ChangesProps): ReactElement {
  const curvesByShip = new Map(curves.map((curve) => [curve.shipName, curve]));
  function details(change: Change): ReactNode {
    if (actionOf(change) === "ARCHIVE") return "It can be restored on its fleet's page.";
    if (change.action === "CREATE") return outline(change);
    const curve = change.recordType === "SHIP" ? curvesByShip.get(change.recordName!) : undefined;
    return <Differences change={change} curve={curve} />;
  }
  return (
    <GrowingTable
      label="Changes"
      rows={changes}
      columns={[
        { header: "Name", cell: ({ recordName }) => <strong>{recordName}</strong> },
        {
          header: "Change",
          cell: (change) =>
            change.action === "CREATE" ? (
              <Badge tone="good">New {nounOf(change)}</Badge>
            ) : actionOf(change) === "ARCHIVE" ? (
              <Badge tone="warning">{asSentence(nounOf(change))} archived</Badge>
            ) : (
              <Badge tone="info">{asSentence(nounOf(change))} changed</Badge>
            ),
        },
        { header: "Details", cell: details },
      ]}
    />
  );
}

function outline({ changes }: Change): string {
  const valueOf = (name: string): unknown => changes.find(({ field }) => field === name)?.to;
  const legs = valueOf("legs") as Record<string, { from: string }> | undefined;
  if (legs)
    return Object.values(legs)
      .map(({ from }) => from)
      .join(" – ");
  const given = MAIN_FIELDS.filter((field) => valueOf(field) !== undefined);
  const figures = given.map((field) =>
    [fieldName(field), valueWords(valueOf(field), field), fieldUnit(field)].join(" ").trim(),
  );
  return asSentence(figures.join(", "));
}

function Differences({ change, curve }: { change: Change; curve?: CurveChange }): ReactElement {
  return (
    <>
      {change.changes
        .filter(({ field }) => !isId(field) && !field.startsWith("fuelCurve."))
        .map(({ field, from, to }) => (
          <div key={field}>
            {fieldWords(field)}: {valueWords(from, field)} → <strong>{valueWords(to, field)}</strong>
          </div>
        ))}
      {curve && <CurveDifference change={change} curve={curve} />}
    </>
  );
}

/** What the ship burns, in place of the curve's coefficients. */
function CurveDifference({ change, curve }: { change: Change; curve: CurveChange }): ReactElement {
  const changeOf = (name: string): Change["changes"][number] | undefined =>
    change.changes.find(({ field }) => field === `fuelCurve.${name}`);
  const [source, exponent] = [changeOf("source"), changeOf("beta")];
  const [from, to] = [curve.fromTonnesPerDay, curve.toTonnesPerDay].map((tonnes) => tonnes.toFixed(1));
  const origin = (value: unknown): string => (value === null ? "as given" : valueWords(value, "source"));
  return (
    <>
      <div>
        Burns at {curve.speedKnots} knots (tonnes a day): {from} → <strong>{to}</strong>
      </div>
      {exponent && (
        <div>
          Curve's exponent: {Number(exponent.from).toFixed(2)} → <strong>{Number(exponent.to).toFixed(2)}</strong>
        </div>
      )}
      {source && (
        <div>
          Curve's source: {origin(source.from)} → <strong>{origin(source.to)}</strong>
        </div>
      )}
    </>
  );
}
