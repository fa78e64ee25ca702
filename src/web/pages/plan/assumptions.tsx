import { useState, type ReactElement } from "react";
import { navigate } from "wouter/use-browser-location";
import { graphql } from "../../../generated/web/gql.js";
import { namesText } from "../../../report/format.js";
import { useMutation } from "../../api/use-mutation.js";
import { labelOf } from "../../../report/words/field-words.js";
import { dateText, dateTimeText } from "../../format/time.js";
import { counted } from "../../format/words.js";
import { paths } from "../../paths.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { TextField } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { GrowingTable } from "../../ui/growing-table.js";
import { Loaded } from "../../ui/loaded.js";
import { valueText } from "../scenarios/fields.js";
import type { Run } from "./run.js";
import { useInput, type Input } from "./use-input.js";

const COPY = graphql(`
  mutation CopyInputOfRun($input: ScenarioCreateFromRunInput!) {
    scenarioCreateFromRun(input: $input) {
      scenario {
        id
      }
      userErrors {
        field
        code
        message
      }
    }
  }
`);

/** On what input was it decided? */
export function Assumptions({ run, canPlan }: { run: Run; canPlan: boolean }): ReactElement {
  const input = useInput(run.id);
  const [isCopying, setIsCopying] = useState(false);
  return (
    <Card
      title="What this run assumed"
      note={`As it stood on ${dateTimeText(run.createdAt)}`}
      actions={canPlan && <Button onClick={() => setIsCopying(true)}>Copy to a new scenario</Button>}
    >
      <Loaded query={input}>{(document) => <Document document={document} currency={run.currency} />}</Loaded>
      {isCopying && <CopyDialog run={run} onClose={() => setIsCopying(false)} />}
    </Card>
  );
}

function Document({ document, currency }: { document: Input; currency: string | null }): ReactElement {
  const { format: _format, name: _name, ships, routes, fuels = [], ...rest } = document;
  const settings = Object.entries(rest).filter(([, value]) => typeof value !== "object");
  const facts = [
    ["Fleet", `${counted(ships.length, "ship")} for ${counted(routes.length, "service")}`],
    ...settings.map(([field, value]) => [labelOf(field), valueText(field, value, currency)]),
    ...fuels.map((fuel) => [`Price of ${fuel.name}`, valueText("bunkerPricePerTonne", fuel.pricePerTonne, currency)]),
  ];
  const held = ships.flatMap((ship) => rulesOf(ship).map((rule) => ({ name: ship.name, rule })));
  return (
    <>
      <dl className="facts">
        {facts.map(([label, text], k) => (
          <div key={k}>
            <dt className="quiet">{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
      {held.length > 0 && (
        <GrowingTable
          label="Pins, bars and days away"
          rows={held}
          columns={[
            { header: "Ship", cell: ({ name }) => name },
            { header: "Pin, bar or days away", cell: ({ rule }) => rule },
          ]}
        />
      )}
    </>
  );
}

function rulesOf({ pinnedRoute, barredRoutes = [], unavailable = [] }: Input["ships"][number]): string[] {
  return [
    ...(pinnedRoute === undefined ? [] : [`Pinned to ${pinnedRoute}`]),
    ...(barredRoutes.length === 0 ? [] : [`Barred from ${namesText(barredRoutes)}`]),
    ...unavailable.map(({ from, to }) => `Unavailable from ${dateText(from)} to ${dateText(to)}`),
  ];
}

function CopyDialog({ run, onClose }: { run: Run; onClose: () => void }): ReactElement {
  const copy = useMutation(COPY);
  const [name, setName] = useState(`${run.scenario.name}, as on ${dateText(run.createdAt)}`);
  async function submit(): Promise<void> {
    const { payload } = await copy.run({ runId: run.id, name });
    if (payload?.scenario) navigate(paths.scenario(payload.scenario.id));
  }
  return (
    <FormDialog title="Copy to a new scenario" action="Copy" mutation={copy} onSubmit={submit} onClose={onClose}>
      <TextField
        label="Name"
        name="name"
        required
        hint="It gets its own copy of the ships and services as they were, which follows no later change."
        value={name}
        onChange={setName}
      />
    </FormDialog>
  );
}
