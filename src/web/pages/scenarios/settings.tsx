import { useState, type ReactElement } from "react";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { TextField } from "../../ui/field.js";
import { FormDialog } from "../../ui/form-dialog.js";
import { toast } from "../../ui/toast.js";
import { namesOf, SETTINGS, valueText } from "./fields.js";
import { SCENARIO_UPDATE, type DialogProps, type Scenario } from "./scenario.js";
import { useFormChange } from "./use-change.js";
import { ValueField, type Value } from "./value-field.js";

export function Settings({ scenario, canPlan }: { scenario: Scenario; canPlan: boolean }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const { currency, fuels } = scenario;
  const given = namesOf(SETTINGS).filter((name) => scenario[name] !== null);
  return (
    <Card
      title="Prices and settings"
      actions={canPlan && <Button onClick={() => setOpen(true)}>Change prices and settings</Button>}
    >
      <dl className="scenarios-settings">
        {given.map((name) => (
          <div key={name}>
            <dt className="quiet">{SETTINGS[name].label}</dt>
            <dd>{valueText(name, scenario[name], currency)}</dd>
          </div>
        ))}
        {fuels?.map(({ name, pricePerTonne }) => (
          <div key={`fuel ${name}`}>
            <dt className="quiet">Price of {name}</dt>
            <dd>{valueText("bunkerPricePerTonne", pricePerTonne, currency)}</dd>
          </div>
        ))}
        {!scenario.useLegCurves && (
          <div>
            <dt className="quiet">Fuel curves for single legs</dt>
            <dd>Ignored</dd>
          </div>
        )}
      </dl>
      {isOpen && <SettingsDialog scenario={scenario} onClose={() => setOpen(false)} />}
    </Card>
  );
}

/** It sends only what was edited, so a colleague's change to another field stays. */
function SettingsDialog({ scenario, onClose }: DialogProps): ReactElement {
  const change = useFormChange(SCENARIO_UPDATE, scenario);
  const [opened] = useState(scenario);
  const [edits, setEdits] = useState<Partial<Record<keyof typeof SETTINGS | "name", Value>>>({});
  const [prices, setPrices] = useState(new Map<string, number>());
  const { currency } = scenario;
  const fuels = scenario.fuels?.map((fuel) =>
    prices.has(fuel.name) ? { ...fuel, pricePerTonne: prices.get(fuel.name)! } : fuel,
  );

  async function save(): Promise<void> {
    if (!(await change.save({ ...(edits as object), ...(prices.size > 0 && { fuels }) }))) return;
    toast("Saved");
    onClose();
  }

  return (
    <FormDialog title="Prices and settings" action="Save" isWide mutation={change} onSubmit={save} onClose={onClose}>
      <TextField
        label="Name"
        name="name"
        required
        value={String(edits.name ?? scenario.name)}
        onChange={(name) => setEdits({ ...edits, name })}
      />
      <div className="fields">
        {namesOf(SETTINGS).map((name) => (
          <ValueField
            key={name}
            name={name}
            words={SETTINGS[name]}
            currency={currency}
            hint={
              scenario[name] === opened[name]
                ? undefined
                : `A colleague has set: ${valueText(name, scenario[name], currency)}`
            }
            value={edits[name] === undefined ? scenario[name] : edits[name]}
            onChange={(value) => setEdits({ ...edits, [name]: value })}
          />
        ))}
        {fuels?.map(({ name, pricePerTonne }, k) => (
          <ValueField
            key={`fuel ${name}`}
            name={`fuels.${k}.pricePerTonne`}
            words={{ ...SETTINGS.bunkerPricePerTonne, label: `Price of ${name}` }}
            currency={currency}
            value={pricePerTonne}
            onChange={(price) => setPrices(new Map(prices).set(name, price as number))}
          />
        ))}
      </div>
    </FormDialog>
  );
}
