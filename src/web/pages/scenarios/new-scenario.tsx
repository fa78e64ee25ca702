import { useState, type ReactElement } from "react";
import { Link } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { graphql } from "../../../generated/web/gql.js";
import { useMutation } from "../../api/use-mutation.js";
import { useQuery } from "../../api/use-query.js";
import { useViewer } from "../../api/viewer.js";
import { paths } from "../../paths.js";
import { Select, TextField } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Loaded } from "../../ui/loaded.js";
import { Notice } from "../../ui/notice.js";
import { NumberField } from "../../ui/number-field.js";
import { choicesOf } from "./scenario.js";
import { nameOf, ServiceChoice } from "./service-choice.js";

const CHOICES = graphql(`
  query NewScenarioChoices($teamId: ID!) {
    fleets(teamId: $teamId, first: 200) {
      nodes {
        id
        name
        copiedAt
      }
    }
    routes(teamId: $teamId, first: 1) {
      totalCount
    }
  }
`);

const CREATE = graphql(`
  mutation CreateScenario($input: ScenarioCreateInput!) {
    scenarioCreate(input: $input) {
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

export function NewScenario({ onClose }: { onClose: () => void }): ReactElement {
  const { team } = useViewer();
  const query = useQuery(CHOICES, { teamId: team.id });
  const create = useMutation(CREATE);
  const [name, setName] = useState("");
  const [price, setPrice] = useState<number | null>(null);
  const [currency, setCurrency] = useState("");
  const [fleetId, setFleetId] = useState("");
  const [routeIds, setRouteIds] = useState<string[]>([]);

  async function save(): Promise<void> {
    const { payload } = await create.run({
      name,
      bunkerPricePerTonne: price!,
      currency: currency || null,
      fleetId,
      routeIds,
    });
    if (payload?.scenario) navigate(paths.scenario(payload.scenario.id));
  }

  const nothing = (
    <Notice>
      A scenario needs a fleet and a service. <Link href={paths.import}>Import spreadsheets</Link> first.
    </Notice>
  );
  return (
    <FormDialog title="New scenario" action="Make the scenario" mutation={create} onSubmit={save} onClose={onClose}>
      <TextField label="Name" name="name" required value={name} onChange={setName} />
      <div className="fields">
        <NumberField
          label="Bunker price"
          unit="a tonne"
          name="bunkerPricePerTonne"
          required
          value={price}
          onChange={setPrice}
        />
        <TextField
          label="Currency"
          name="currency"
          hint="That of the ships' hire, such as USD"
          value={currency}
          onChange={setCurrency}
        />
      </div>
      <Loaded
        query={query}
        empty={({ fleets, routes }) => (fleets.nodes.length === 0 || routes.totalCount === 0) && nothing}
      >
        {({ fleets }) => (
          <>
            <Select
              label="Fleet"
              name="fleetId"
              required
              value={fleetId}
              options={choicesOf(fleets.nodes.map((fleet) => ({ id: fleet.id, name: nameOf(fleet) })))}
              onChange={setFleetId}
            />
            <ServiceChoice teamId={team.id} chosen={routeIds} onChange={setRouteIds} />
          </>
        )}
      </Loaded>
    </FormDialog>
  );
}
