import { useState, type ReactElement } from "react";
import { Link } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { graphql } from "../../../generated/web/gql.js";
import type { ScenarioCreateInput } from "../../../generated/web/graphql.js";
import { useMutation } from "../../api/use-mutation.js";
import { useQuery } from "../../api/use-query.js";
import { useViewer } from "../../api/viewer.js";
import { paths } from "../../paths.js";
import { ChoiceField } from "../../ui/choice-field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Loaded } from "../../ui/loaded.js";
import { Notice } from "../../ui/notice.js";
import { EditedFields, type Editing } from "./edited-fields.js";
import type { Values } from "./fields.js";
import { ServiceChoice } from "./service-choice.js";
import { choiceOf, FLEETS, originals, SERVICES, unambiguous } from "./shared-lists.js";
import { useWholeList } from "./use-whole-list.js";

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

const SAILED = graphql(`
  query ServicesOfFleet($id: ID!) {
    fleet(id: $id) {
      ships {
        currentRoute {
          id
        }
      }
    }
  }
`);

export function NewScenario({ onClose }: { onClose: () => void }): ReactElement {
  const { team } = useViewer();
  const fleets = useWholeList(FLEETS, team.id);
  const services = useWholeList(SERVICES, team.id);
  const create = useMutation(CREATE);
  const { problems } = create;
  const [edits, setEdits] = useState<Values>({});
  const [chosenFleet, setChosenFleet] = useState<string>();
  const [chosenServices, setChosenServices] = useState<string[]>();
  const ownFleets = originals(fleets.data ?? []);
  const fleetId = chosenFleet ?? (ownFleets.length === 1 ? ownFleets[0].id : "");
  // Of several fleets, each has services of its own. The best guess is those that its ships sail today.
  const isOneOfSeveral = ownFleets.length > 1;
  const sailed = useQuery(SAILED, { id: fleetId }, { pause: !isOneOfSeveral || fleetId === "" });
  const sailedIds = new Set(sailed.data?.fleet?.ships.map(({ currentRoute }) => currentRoute?.id));
  const likely = isOneOfSeveral
    ? (services.data ?? []).filter(({ id }) => !sailed.isOutdated && sailedIds.has(id))
    : unambiguous(services.data ?? []);
  // In the order in which they were entered, which is the spreadsheet's.
  const routeIds = chosenServices ?? likely.toReversed().map(({ id }) => id);
  const isLacking = fleets.data?.length === 0 || services.data?.length === 0;
  const editing: Editing = {
    path: "",
    currency: typeof edits.currency === "string" && /^[A-Z]{3}$/.test(edits.currency) ? edits.currency : null,
    values: {},
    edits,
    onEdit: setEdits,
    hintOf: (field) => field === "currency" && "That of the ships' hire, such as USD",
  };

  async function save(): Promise<void> {
    if (isLacking || !fleets.data || !services.data) return;
    const { payload } = await create.run({ ...edits, fleetId, routeIds } as ScenarioCreateInput);
    if (payload?.scenario) navigate(paths.scenario(payload.scenario.id));
  }

  const mutation = { isBusy: create.isBusy || [fleets, services].some(({ data, error }) => !data && !error), problems };
  return (
    <FormDialog title="New scenario" action="Make the scenario" mutation={mutation} onSubmit={save} onClose={onClose}>
      {isLacking && (
        <Notice>
          A scenario needs a fleet and a service. <Link href={paths.import}>Import spreadsheets</Link> first.
        </Notice>
      )}
      <div className="scenarios-single">
        <EditedFields fields={["name"]} editing={editing} />
      </div>
      <EditedFields fields={["bunkerPricePerTonne", "currency"]} editing={editing} />
      {!isLacking && (
        <>
          <Loaded query={fleets}>
            {(all) => (
              <ChoiceField
                label="Fleet"
                name="fleetId"
                required
                value={fleetId}
                choices={all.map(choiceOf)}
                onChange={setChosenFleet}
              />
            )}
          </Loaded>
          <Loaded query={services}>
            {(all) => <ServiceChoice services={all} chosen={routeIds} onChange={setChosenServices} />}
          </Loaded>
        </>
      )}
    </FormDialog>
  );
}
