import { useState, type ReactElement } from "react";
import { number } from "../../../report/format.js";
import { compareNames } from "../../format/order.js";
import { counted } from "../../format/words.js";
import { Button } from "../../ui/button.js";
import { Checkbox, TextField } from "../../ui/field.js";
import { choiceOf, originals, type Shared } from "./shared-lists.js";

/** More than so many no longer fit in view. */
const FEW = 8;

interface ServiceChoiceProps {
  services: readonly Shared[];
  chosen: string[];
  onChange: (chosen: string[]) => void;
}

export function ServiceChoice({ services, chosen, onChange }: ServiceChoiceProps): ReactElement {
  const [sought, setSought] = useState("");
  const found = services
    .filter(({ name }) => name.toLowerCase().includes(sought.trim().toLowerCase()))
    .toSorted((a, b) => compareNames(a.name, b.name));
  const add = (more: Shared[]): void => onChange([...new Set([...chosen, ...more.map(({ id }) => id)])]);
  const remove = (less: Shared[]): void => onChange(chosen.filter((id) => !less.some((service) => service.id === id)));
  return (
    <fieldset className="scenarios-group">
      <legend>
        {number(chosen.length)} of {counted(services.length, "service")} chosen
      </legend>
      {services.length > FEW && (
        // Enter here would otherwise send the form.
        <div onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}>
          <TextField label="Find a service" name="find" type="search" value={sought} onChange={setSought} />
        </div>
      )}
      <div className="row">
        <Button isSmall variant="quiet" onClick={() => add(originals(found))}>
          {sought ? "Choose these" : "Choose all"}
        </Button>
        <Button isSmall variant="quiet" onClick={() => remove(found)}>
          {sought ? "Drop these" : "Choose none"}
        </Button>
      </div>
      <div className="scenarios-choices">
        {found.map((service) => (
          <Checkbox
            key={service.id}
            label={choiceOf(service).name}
            checked={chosen.includes(service.id)}
            onChange={(isOn) => (isOn ? add : remove)([service])}
          />
        ))}
        {found.length === 0 && <p className="quiet">No service has this in its name.</p>}
      </div>
    </fieldset>
  );
}
