import { useCallback, useEffect, useLayoutEffect, useState, type ReactElement } from "react";
import { useParams } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { graphql } from "../../../generated/web/gql.js";
import { announce } from "../../api/changes.js";
import type { Problem } from "../../api/problems.js";
import { useMutation } from "../../api/use-mutation.js";
import { useQuery } from "../../api/use-query.js";
import { counted } from "../../format/words.js";
import { paths } from "../../paths.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { TextField } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { Loaded } from "../../ui/loaded.js";
import { NotFound } from "../../ui/not-found.js";
import { Notice } from "../../ui/notice.js";
import { PageHeader } from "../../ui/page-header.js";
import { useTeamOf } from "../../ui/use-team-of.js";
import { About, ArchivedNotice } from "./about.js";
import { archivedIds, ArchivedParts } from "./archived-parts.js";
import { Differences } from "./differences.js";
import { valueText, type Values } from "./fields.js";
import { useFocusAfter } from "./focus.js";
import { Fuels } from "./fuels.js";
import { InForce } from "./in-force.js";
import { isOfScenario } from "./obstacles.js";
import { Overrides } from "./overrides.js";
import { Questions } from "./questions.js";
import { Refusal } from "./refusal.js";
import { PinsAndBars } from "./rules.js";
import { RunOptions } from "./run-options.js";
import { ScenarioRuns } from "./scenario-runs.js";
import { isStale, SCENARIO, shipsOf, type DialogProps, type Scenario } from "./scenario.js";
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

const NONE: Problem[] = [];

function Assumptions({ scenario }: { scenario: Scenario }): ReactElement {
  const { id, version, name, team, parent, archivedAt } = scenario;
  const isPlanner = useTeamOf(team.id).canPlan;
  const canPlan = isPlanner && !archivedAt;
  const solve = useStart(SOLVE);
  const [open, setOpen] = useState<"branch" | "options">();
  const [options, setOptions] = useState<Values>({});
  const [refusal, setRefusal] = useState(NONE);
  const close = (): void => setOpen(undefined);
  function cancelOptions(): void {
    setOptions({});
    close();
  }
  const showRefusal = useCallback((problems: Problem[]) => {
    setRefusal(problems);
    setOpen(undefined);
    scrollTo(0, 0);
  }, []);
  useEffect(() => setRefusal(solve.problems), [solve.problems]);
  const archived = archivedIds(scenario).join();
  const isOfArchived = ({ code }: Problem): boolean => code === "ARCHIVED";
  const isRefusedAsArchived = refusal.some(isOfArchived);
  // A colleague may have archived it since the page was read.
  useEffect(() => {
    if (isRefusedAsArchived) announce("anything");
  }, [isRefusedAsArchived]);
  // A refusal is of the scenario as it was.
  useLayoutEffect(() => setRefusal(NONE), [version, archived]);
  useFocusAfter(archivedAt);
  const staleCount = scenario.overrides.filter(isStale).length;
  const actions = canPlan && (
    <>
      <Button onClick={() => setOpen("branch")}>Branch</Button>
      <Button onClick={() => setOpen("options")}>Run options</Button>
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
      />
      {archivedAt ? (
        <ArchivedNotice id={id} canRestore={isPlanner} />
      ) : (
        <>
          <ArchivedParts scenario={scenario} isRefused={isRefusedAsArchived} canPlan={canPlan} />
          <Refusal
            scenario={scenario}
            problems={archived ? refusal.filter((problem) => !isOfArchived(problem)) : refusal}
            canPlan={canPlan}
          />
        </>
      )}
      {staleCount > 0 && (
        <Notice tone="warning" title={`The shared data has outdated ${counted(staleCount, "override")}`}>
          The scenario cannot be solved until each is removed or given anew.
        </Notice>
      )}
      <div className="with-aside">
        <div className="stack">
          <Settings scenario={scenario} canPlan={canPlan} />
          {parent && <Differences id={id} parent={parent} />}
          <Fuels scenario={scenario} canPlan={canPlan} />
          <Overrides scenario={scenario} canPlan={canPlan} />
          <PinsAndBars scenario={scenario} canPlan={canPlan} />
          <Services scenario={scenario} canPlan={canPlan} />
        </div>
        <div className="stack">
          <InForce scenario={scenario} canPlan={canPlan} />
          <ScenarioRuns id={id} teamId={team.id} />
          {canPlan && (
            <Card title="Ask a question">
              <Questions scenario={scenario} onRefusal={showRefusal} />
            </Card>
          )}
          <About scenario={scenario} canPlan={canPlan} />
        </div>
      </div>
      {open === "branch" && <BranchDialog scenario={scenario} onClose={close} />}
      {open === "options" && (
        <OptionsDialog
          id={id}
          options={options}
          onChange={setOptions}
          onRefusal={showRefusal}
          onClose={cancelOptions}
        />
      )}
    </>
  );
}

function answerOf(scenario: Scenario): string {
  const { routes, bunkerPricePerTonne, currency } = scenario;
  const ships = shipsOf(scenario);
  const price = valueText("bunkerPricePerTonne", bunkerPricePerTonne, currency);
  return `${counted(ships.length, "ship")} for ${counted(routes.length, "service")}, with bunkers at ${price}.`;
}

interface OptionsDialogProps {
  id: string;
  /** The page keeps them, so that they outlast the mending of a refusal. */
  options: Values;
  onChange: (options: Values) => void;
  onRefusal: (problems: Problem[]) => void;
  onClose: () => void;
}

function OptionsDialog({ id, options, onChange, onRefusal, onClose }: OptionsDialogProps): ReactElement {
  const solve = useStart(SOLVE);
  const { problems } = solve;
  useEffect(() => {
    if (problems.length > 0 && problems.every(isOfScenario)) onRefusal(problems);
  }, [problems, onRefusal]);
  const start = (): Promise<void> => solve.start({ ...options, scenarioId: id });
  return (
    <FormDialog title="Run options" action="Start the run" mutation={solve} onSubmit={start} onClose={onClose}>
      <RunOptions options={options} onChange={onChange} />
    </FormDialog>
  );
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
