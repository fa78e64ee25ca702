import { useState, type ReactElement } from "react";
import type { Problem } from "../../api/problems.js";
import { counted } from "../../format/words.js";
import { paths } from "../../paths.js";
import { Button, ButtonLink } from "../../ui/button.js";
import { Notice, Problems } from "../../ui/notice.js";
import { useFocusAfter } from "./focus.js";
import { FuelDialog } from "./fuels.js";
import { missingFuels, SHIP_FUELS } from "./named-fuels.js";
import { isOfScenario, obstaclesOf } from "./obstacles.js";
import type { Scenario } from "./scenario.js";
import { SETTINGS, SettingsDialog, type Setting } from "./settings.js";

const SHOWN_OBSTACLES = 10;

const isOfFuel = ({ path, code }: Problem): boolean =>
  code === "NOT_FOUND" && SHIP_FUELS.includes(path.split(".").at(-1)!);

interface RefusalProps {
  scenario: Scenario;
  /** Those of the last try to start a run. A missing fuel is known without one. */
  problems: readonly Problem[];
  canPlan: boolean;
}

/** What keeps the scenario from being solved, with the way to mend each thing. */
export function Refusal({ scenario, problems, canPlan }: RefusalProps): ReactElement {
  const [open, setOpen] = useState<{ fuel: string } | { needed: Setting[] }>();
  const close = (): void => setOpen(undefined);
  useFocusAfter(open);
  const fuels = missingFuels(scenario);
  const obstacles = obstaclesOf(problems.filter((problem) => fuels.length === 0 || !isOfFuel(problem)));
  const needed = SETTINGS.filter((name) => obstacles.some(({ setting }) => setting === name));
  const touches = (wanted: string): boolean => obstacles.some(({ list }) => list === wanted);
  const isRefused = problems.some(isOfScenario);
  const more = obstacles.length - SHOWN_OBSTACLES;
  return (
    <>
      {!isRefused && <Problems problems={problems} />}
      {(isRefused || fuels.length > 0) && (
        <Notice key={String(isRefused)} tone={isRefused ? "bad" : "warning"} title="It cannot be solved yet">
          <ul className="scenarios-obstacles">
            {fuels.map(({ name, shipCount }) => (
              <li key={name}>
                “{name}”, the fuel of {counted(shipCount, "ship")}, has no price in this scenario.
              </li>
            ))}
            {isRefused &&
              obstacles.slice(0, SHOWN_OBSTACLES).map(({ text }) => <li key={text}>{text.replace(/\.?$/, ".")}</li>)}
            {isRefused && more > 0 && <li>And {counted(more, "more problem")}.</li>}
          </ul>
          {canPlan && (
            <div className="row">
              {fuels.map(({ name }) => (
                <Button key={name} onClick={() => setOpen({ fuel: name })}>
                  Add {name}
                </Button>
              ))}
              {needed.length > 0 && <Button onClick={() => setOpen({ needed })}>Fill in the settings</Button>}
              {touches("ships") && <ButtonLink href={paths.fleet(scenario.fleet.id)}>Open the fleet</ButtonLink>}
              {touches("routes") && <ButtonLink href={paths.services}>Open the services</ButtonLink>}
            </div>
          )}
        </Notice>
      )}
      {open && "fuel" in open && <FuelDialog scenario={scenario} name={open.fuel} onClose={close} />}
      {open && "needed" in open && <SettingsDialog scenario={scenario} needed={open.needed} onClose={close} />}
    </>
  );
}
