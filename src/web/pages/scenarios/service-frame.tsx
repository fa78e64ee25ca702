import type { ReactElement, ReactNode } from "react";
import type { QueryState } from "../../api/use-query.js";
import { ChoiceField } from "../../ui/choice-field.js";
import { Loaded } from "../../ui/loaded.js";
import { Notice } from "../../ui/notice.js";
import type { Override, Scenario } from "./scenario.js";
import type { Service } from "./use-service.js";

/** The row's service, or the scenario's only one. */
export function firstServiceId({ routes }: Scenario, override: Override | undefined): string {
  return override?.route?.id ?? (routes.length === 1 ? routes[0].id : "");
}

interface ServiceFrameProps {
  scenario: Scenario;
  routeId: string;
  onChoose: (routeId: string) => void;
  query: QueryState<Service | null>;
  children: (service: Service) => ReactNode;
}

/** The choice of a service, and under it the fields for the chosen one. */
export function ServiceFrame({ scenario, routeId, onChoose, query, children }: ServiceFrameProps): ReactElement {
  const outdated = (
    <Notice tone="warning">
      This service has changed since it was overridden. Remove its outdated override first.
    </Notice>
  );
  return (
    <>
      <ChoiceField
        label="Service"
        name="routeId"
        required
        hint="Change only what differs. Other scenarios are not affected."
        value={routeId}
        choices={scenario.routes}
        onChange={onChoose}
      />
      {routeId && (
        <Loaded key={routeId} query={query}>
          {(service) => (service ? children(service) : outdated)}
        </Loaded>
      )}
    </>
  );
}
