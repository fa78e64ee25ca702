import { useEffect, useState, type ReactElement } from "react";
import { Link, useParams } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { graphql } from "../../../generated/web/gql.js";
import { useMutation } from "../../api/use-mutation.js";
import { useQuery } from "../../api/use-query.js";
import { useRights } from "../../api/viewer.js";
import { counted } from "../../format/words.js";
import { paths } from "../../paths.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { TextField } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Loaded } from "../../ui/loaded.js";
import { NotFound } from "../../ui/not-found.js";
import { Notice, Problems } from "../../ui/notice.js";
import { PageHeader } from "../../ui/page-header.js";
import { Differences } from "./differences.js";
import { valueText } from "./fields.js";
import { InForce } from "./in-force.js";
import { isStale, Overrides } from "./overrides.js";
import { Questions } from "./questions.js";
import { PinsAndBars } from "./rules.js";
import { ScenarioRuns } from "./scenario-runs.js";
import { SCENARIO, type DialogProps, type Scenario } from "./scenario.js";
import { Services } from "./services.js";
import { Settings } from "./settings.js";
import { SOLVE, useStart } from "./use-start.js";
import "./scenarios.css";

const BRANCH = graphql(`
  mutation BranchScenario($input: ScenarioDuplicateInput!) {
    scenarioDuplicate(input: $input) {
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

/** What am I assuming, and how does that differ from the shared data? */
export default function ScenarioPage(): ReactElement {
  const { id } = useParams<{ id: string }>();
  const query = useQuery(SCENARIO, { id }, { live: "runs" });
  return (
    <Loaded query={query}>
      {({ scenario }) => (scenario ? <Assumptions scenario={scenario} /> : <NotFound what="scenario" />)}
    </Loaded>
  );
}

function Assumptions({ scenario }: { scenario: Scenario }): ReactElement {
  const { id, name, team, fleet, parent, archivedAt } = scenario;
  const canPlan = useRights(team.id).canPlan && !archivedAt;
  const solve = useStart(SOLVE);
  // A refusal is of the scenario as it was.
  const { reset } = solve;
  useEffect(() => reset(), [reset, scenario.version]);
  const [isBranching, setBranching] = useState(false);
  const staleCount = scenario.overrides.filter(isStale).length;
  const actions = canPlan && (
    <>
      <Button onClick={() => setBranching(true)}>Branch</Button>
      <Button variant="primary" isBusy={solve.isBusy} onClick={() => void solve.start({ scenarioId: id })}>
        Solve
      </Button>
    </>
  );
  return (
    <>
      <PageHeader
        title={name}
        parent={{ label: "Scenarios", href: paths.scenarios }}
        answer={answerOf(scenario)}
        actions={actions}
      >
        Fleet: <Link href={paths.fleet(fleet.id)}>{fleet.name}</Link>
      </PageHeader>
      <Problems problems={solve.problems} />
      {archivedAt && <Notice tone="warning" title="This scenario is archived" />}
      {staleCount > 0 && (
        <Notice tone="warning" title={`The shared data has outdated ${counted(staleCount, "override")}`}>
          The scenario cannot be solved until each is removed or given anew.
        </Notice>
      )}
      <div className="with-aside">
        <div className="stack">
          <Settings scenario={scenario} canPlan={canPlan} />
          {parent && <Differences id={id} parent={parent} />}
          <Overrides scenario={scenario} canPlan={canPlan} />
          <PinsAndBars scenario={scenario} canPlan={canPlan} />
          <Services scenario={scenario} canPlan={canPlan} />
        </div>
        <div className="stack">
          <InForce scenario={scenario} canPlan={canPlan} />
          <ScenarioRuns id={id} teamId={team.id} />
          {canPlan && (
            <Card title="Ask a question">
              <Questions scenario={scenario} />
            </Card>
          )}
        </div>
      </div>
      {isBranching && <BranchDialog scenario={scenario} onClose={() => setBranching(false)} />}
    </>
  );
}

function answerOf({ fleet, ownShips, excludedShips, routes, bunkerPricePerTonne, currency }: Scenario): string {
  const leftOut = new Set(excludedShips.map(({ id }) => id));
  const ships = [...fleet.ships, ...ownShips].filter(({ id }) => !leftOut.has(id));
  const price = valueText("bunkerPricePerTonne", bunkerPricePerTonne, currency);
  return `${counted(ships.length, "ship")} for ${counted(routes.length, "service")}, with bunkers at ${price}.`;
}

function BranchDialog({ scenario, onClose }: DialogProps): ReactElement {
  const branch = useMutation(BRANCH);
  const [name, setName] = useState("");
  async function save(): Promise<void> {
    const { payload } = await branch.run({ id: scenario.id, name });
    if (payload?.scenario) navigate(paths.scenario(payload.scenario.id));
  }
  return (
    <FormDialog
      title="Branch this scenario"
      action="Make the branch"
      mutation={branch}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label="Name"
        name="name"
        required
        hint="It starts with the same assumptions. Changes to it leave this one alone."
        value={name}
        onChange={setName}
      />
    </FormDialog>
  );
}
