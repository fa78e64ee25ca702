import type { ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import { useQuery } from "../../api/use-query.js";
import { Dialog } from "../../ui/dialog.js";
import { Loaded } from "../../ui/loaded.js";
import { RuleDialog } from "../scenarios/rules.js";
import type { ChosenShip } from "./board.js";

const RULES = graphql(`
  query RulesOfScenario($id: ID!) {
    scenario(id: $id) {
      ...ScenarioRules
    }
  }
`);

interface PinDialogProps {
  scenarioId: string;
  ship: ChosenShip;
  onClose: () => void;
}

/** A ship or service that has left the scenario since the run is not chosen in it. */
export function PinDialog({ scenarioId, ship, onClose }: PinDialogProps): ReactElement {
  const query = useQuery(RULES, { id: scenarioId });
  const scenario = query.data?.scenario;
  if (!scenario)
    return (
      <Dialog title="Pin or bar a ship" onClose={onClose}>
        <Loaded query={query}>{() => "The scenario is no longer there."}</Loaded>
      </Dialog>
    );
  const ships = [...scenario.fleet.ships, ...scenario.ownShips];
  const found = ships.find(({ id }) => id === ship.shipId);
  const route = scenario.routes.find(({ id }) => id === ship.routeId);
  return (
    <RuleDialog scenario={scenario} chosen={{ shipId: found?.id ?? "", routeId: route?.id ?? "" }} onClose={onClose} />
  );
}
