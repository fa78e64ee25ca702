import { useState, type ReactElement } from "react";
import { freedShipsText } from "../../../report/words/freed-ships.js";
import { counted } from "../../format/words.js";
import { MovesTable } from "../../runs/moves-table.js";
import { PlanFigures } from "../../runs/plan-figures.js";
import { Card } from "../../ui/card.js";
import { Tabs } from "../../ui/tabs.js";
import { Questions } from "../scenarios/questions.js";
import { Assumptions } from "./assumptions.js";
import { Board, type ChosenShip } from "./board.js";
import { Caution } from "./caution.js";
import { Cii } from "./cii.js";
import { Costs } from "./costs.js";
import { UncountedPenalty } from "./fuel-eu.js";
import { PinDialog } from "./pin-dialog.js";
import type { Plans, Run, ShownPlan } from "./run.js";
import { Timetables } from "./timetables.js";

const FIRST_MOVES = 8;

interface PlanViewProps {
  run: Run;
  shown: ShownPlan;
  ships: Plans["ships"];
  canSolve: boolean;
}

/** The moves and the saving first, then what to doubt, and then the plan in full. */
export function PlanView({ run, shown, ships, canSolve }: PlanViewProps): ReactElement {
  const [ship, setShip] = useState<ChosenShip>();
  const { plan, today, gap, breaches, choice } = shown;
  const warnings = plan.warnings.map(({ message }) => message);
  const moves = plan.moves.map(({ shipName, toName }) => ({ ship: shipName, to: toName }));
  const assumed = freedShipsText(moves, { ships });
  const board = <Board run={run} plan={plan} ships={ships} onChoose={canSolve ? setShip : undefined} />;
  return (
    <>
      <Caution title="It cannot be sailed as given" texts={breaches} />
      <Card>
        <PlanFigures run={run} plan={plan} today={today} gap={gap} />
        {assumed && <p className="quiet">{assumed}</p>}
        {plan.moves.length > 0 && <MovesTable moves={plan.moves} currency={run.currency} firstRows={FIRST_MOVES} />}
        {canSolve && (
          <div className="card-footer">
            <span className="quiet">Each question solves the scenario as it is now.</span>
            <Questions scenario={run.scenario} />
          </div>
        )}
      </Card>
      <Caution title="Today's deployment no longer works" texts={today?.breaches} />
      <Caution title={counted(warnings.length, "warning")} texts={warnings} />
      <UncountedPenalty run={run} plan={plan} />
      <Tabs
        label="The plan"
        tabs={[
          { id: "board", label: "Services", content: board },
          { id: "timetables", label: "Timetables", content: <Timetables run={run} plan={plan} choice={choice} /> },
          { id: "costs", label: "Costs", content: <Costs run={run} plan={plan} /> },
          { id: "cii", label: "CII", content: <Cii plan={plan} /> },
          { id: "assumptions", label: "Assumptions", content: <Assumptions run={run} canPlan={canSolve} /> },
        ]}
      />
      {ship && <PinDialog scenarioId={run.scenario.id} ship={ship} onClose={() => setShip(undefined)} />}
    </>
  );
}
