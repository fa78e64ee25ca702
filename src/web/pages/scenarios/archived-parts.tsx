import { useState, type ReactElement } from "react";
import { useMutation, type Mutation } from "../../api/use-mutation.js";
import { counted } from "../../format/words.js";
import { Button } from "../../ui/button.js";
import { Notice, Problems } from "../../ui/notice.js";
import { RESTORE_FLEET, RESTORE_SHIP } from "../fleet/fleets.js";
import { RESTORE_SERVICE } from "../services/services.js";
import { FleetDialog } from "./about.js";
import { useFocusAfter } from "./focus.js";
import { SCENARIO_UPDATE, type Scenario } from "./scenario.js";
import { ServicesDialog } from "./services.js";
import { useChange } from "./use-change.js";

interface Part {
  id: string;
  name: string;
  archivedAt: string | null;
}

/** What is archived and keeps the scenario from being solved. A ship that is not pinned is only left out. */
export const archivedIds = ({ fleet, routes, pins }: Scenario): string[] =>
  [fleet, ...routes, ...pins.map(({ ship }) => ship)].filter(({ archivedAt }) => archivedAt).map(({ id }) => id);

interface ArchivedPartsProps {
  scenario: Scenario;
  /** A run has just been refused for them. */
  isRefused: boolean;
  canPlan: boolean;
}

export function ArchivedParts({ scenario, isRefused, canPlan }: ArchivedPartsProps): ReactElement {
  const { fleet, routes, pins, bars } = scenario;
  const [open, setOpen] = useState<"fleet" | "services">();
  const close = (): void => setOpen(undefined);
  const change = useChange(SCENARIO_UPDATE, scenario);
  const restoreFleet = useMutation(RESTORE_FLEET);
  const restoreService = useMutation(RESTORE_SERVICE);
  const restoreShip = useMutation(RESTORE_SHIP);
  const ids = archivedIds(scenario);
  useFocusAfter([open, ...ids].join());

  function line(
    part: Part,
    text: string,
    restore: Mutation<{ id: string }, unknown>,
    other: ReactElement,
  ): ReactElement | null {
    const { id, name, archivedAt } = part;
    if (!archivedAt) return null;
    return (
      <li key={id} className="row">
        <span>{text}</span>
        {canPlan && (
          <Button isSmall aria-label={`Restore ${name}`} onClick={() => void restore.run({ id })}>
            Restore
          </Button>
        )}
        {canPlan && other}
      </li>
    );
  }

  const button = (words: string, { name }: Part, act: () => unknown): ReactElement => (
    <Button isSmall aria-label={`${words}: ${name}`} isBusy={change.isBusy} onClick={() => void act()}>
      {words}
    </Button>
  );

  function serviceLine(service: Part): ReactElement | null {
    const routeIds = routes.map(({ id }) => id).filter((id) => id !== service.id);
    const ruleCount = [...pins, ...bars].filter(({ route }) => route.id === service.id).length;
    const lifts = ruleCount > 0 ? ` Dropping it lifts ${counted(ruleCount, "rule")} under “Pins and bars”.` : "";
    const other =
      routeIds.length > 0
        ? button("Drop it from this scenario", service, () => change.save({ routeIds }))
        : button("Choose another service", service, () => setOpen("services"));
    return line(service, `The service “${service.name}” is archived.${canPlan ? lifts : ""}`, restoreService, other);
  }

  function shipLine(ship: Part): ReactElement | null {
    const others = pins.map((pin) => ({ shipId: pin.ship.id, routeId: pin.route.id }));
    const lift = (): unknown => change.save({ pins: others.filter(({ shipId }) => shipId !== ship.id) });
    return line(ship, `The pinned ship “${ship.name}” is archived.`, restoreShip, button("Lift its pin", ship, lift));
  }

  const otherFleet = button("Replace it in this scenario", fleet, () => setOpen("fleet"));
  return (
    <>
      {ids.length > 0 && (
        <Notice
          key={String(isRefused)}
          tone={isRefused ? "bad" : "warning"}
          title="It cannot be solved while it uses what is archived"
        >
          <ul className="scenarios-archived">
            {line(fleet, `The fleet “${fleet.name}” is archived.`, restoreFleet, otherFleet)}
            {routes.filter(({ archivedAt }) => archivedAt).map(serviceLine)}
            {pins.map(({ ship }) => shipLine(ship))}
          </ul>
        </Notice>
      )}
      {ids.length > 0 && (
        <Problems problems={[change, restoreFleet, restoreService, restoreShip].flatMap(({ problems }) => problems)} />
      )}
      {open === "fleet" && <FleetDialog scenario={scenario} onClose={close} />}
      {open === "services" && <ServicesDialog scenario={scenario} onClose={close} />}
    </>
  );
}
