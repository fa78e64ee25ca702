import type { ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { ImportChangeFragment as Change } from "../../../generated/web/graphql.js";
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
  "bunkerPricePerTonne",
];
const AND = new Intl.ListFormat("en-GB");

const nounOf = ({ recordType }: Change): string => NOUNS[recordType] ?? "record";

/** "3 ships and 1 service". Empty if there are none. */
function tally(changes: readonly Change[], action: Change["action"]): string {
  const nouns = changes.filter((change) => change.action === action).map(nounOf);
  return AND.format([...new Set(nouns)].map((noun) => counted(nouns.filter((other) => other === noun).length, noun)));
}

export function changesText(changes: readonly Change[], isDone: boolean): string {
  const added = tally(changes, "CREATE");
  const changed = tally(changes, "UPDATE");
  const parts = [
    added && `${isDone ? "added" : "add"} ${added}`,
    changed && `${isDone ? "changed" : "change"} ${changed}`,
  ].filter(Boolean);
  if (parts.length === 0) return "Nothing differs from what is stored.";
  return `${isDone ? "The import" : "This will"} ${parts.join(", and ")}.`;
}

export function Changes({ changes }: { changes: readonly Change[] }): ReactElement {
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
            ) : (
              <Badge tone="info">{asSentence(nounOf(change))} changed</Badge>
            ),
        },
        {
          header: "Details",
          cell: (change) => (change.action === "CREATE" ? outline(change) : <Differences change={change} />),
        },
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
    [fieldName(field), valueWords(valueOf(field)), fieldUnit(field)].join(" ").trim(),
  );
  return asSentence(figures.join(", "));
}

function Differences({ change }: { change: Change }): ReactElement {
  return (
    <>
      {change.changes
        .filter(({ field }) => !isId(field))
        .map(({ field, from, to }) => (
          <div key={field}>
            {fieldWords(field)}: {valueWords(from, field)} → <strong>{valueWords(to, field)}</strong>
          </div>
        ))}
    </>
  );
}
