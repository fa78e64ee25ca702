import type { ReactElement } from "react";
import type { ImportTablesMutation } from "../../../generated/web/graphql.js";
import { paths } from "../../paths.js";
import { ButtonLink } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { changesText } from "./changes.js";

interface NextStepProps {
  payload: ImportTablesMutation["tablesImport"];
  /** What the team has besides. */
  hasFleet: boolean;
  hasServices: boolean;
}

/** For what takes the place of the button that was pressed. */
export const takeFocus = (element: HTMLElement | null): void => element?.focus();

/** What an import did, and what is still needed for a plan. */
export function NextStep({ payload, ...team }: NextStepProps): ReactElement {
  const { changes, scenario, fleet, routes } = payload;
  const broughtServices = Boolean(routes?.length);
  const hasFleet = team.hasFleet || fleet !== null;
  const hasServices = team.hasServices || broughtServices;

  function advice(): string {
    if (scenario) return "Next, look over the scenario and solve it.";
    if (!hasServices) return "Next, drop in the rotations of the services that these ships are to sail.";
    if (!hasFleet) return "Next, drop in the ships that can sail these services.";
    return "Next, make a scenario and solve it. One that already has these ships and services follows the changes.";
  }

  return (
    <div className="import-done" role="status" tabIndex={-1} ref={takeFocus}>
      <Card title={changesText(changes ?? [], true)} note={advice()}>
        <div className="row">
          {hasFleet && hasServices && (
            <ButtonLink href={scenario ? paths.scenario(scenario.id) : paths.scenarios} variant="primary">
              {scenario ? "Open the scenario" : "Go to the scenarios"}
            </ButtonLink>
          )}
          {fleet && <ButtonLink href={paths.fleet(fleet.id)}>Open the fleet</ButtonLink>}
          {broughtServices && <ButtonLink href={paths.services}>Open the services</ButtonLink>}
        </div>
      </Card>
    </div>
  );
}
