import type { ReactElement } from "react";
import type { ShipFitMutation } from "../../../generated/web/graphql.js";
import { number } from "../../../report/format.js";
import { burnAt } from "../../format/curves.js";
import { plainWords } from "../../format/reader-words.js";
import { Select } from "../../ui/field.js";
import { Loaded } from "../../ui/loaded.js";
import { Table } from "../../ui/table.js";
import { useServiceNames } from "../services/use-service-names.js";

type LegFit = NonNullable<ShipFitMutation["shipFitCurves"]["legs"]>[number];

interface LegFitsProps {
  teamId: string;
  /** Empty for none. */
  serviceId: string;
  onChoose: (serviceId: string) => void;
  /** Undefined until the fit for that service has come. */
  legs: LegFit[] | null | undefined;
}

/** Lets a fit also give curves for the legs of one service. */
export function LegFits({ teamId, serviceId, onChoose, legs }: LegFitsProps): ReactElement {
  const services = useServiceNames(teamId);
  return (
    <>
      <Loaded query={services}>
        {(all) => (
          <div className="fields">
            <Select
              label="Also fit the legs of"
              name="routeIds"
              value={serviceId}
              options={[{ value: "", label: "No service" }, ...all.map(({ id, name }) => ({ value: id, label: name }))]}
              onChange={onChoose}
            />
          </div>
        )}
      </Loaded>
      {serviceId !== "" && legs?.length === 0 && (
        <p className="quiet">No report names the ports or the number of one of this service's legs.</p>
      )}
      {legs && legs.length > 0 && (
        <Table
          label="Fitted legs"
          rows={legs}
          rowKey={({ leg }) => leg.id}
          columns={[
            { header: "Leg", cell: ({ leg }) => `${leg.from} – ${leg.to}` },
            { header: "Usable reports", isFigure: true, cell: ({ usableReports }) => number(usableReports) },
            { header: "Fitted", cell: fitText },
          ]}
        />
      )}
    </>
  );
}

function fitText({ curve }: LegFit): string {
  if (!curve) return "Too few reports";
  const knots = Math.round((curve.minSpeedKnots + curve.maxSpeedKnots) / 2);
  const figure = `${number(burnAt(curve, knots), 1)} t a day at ${knots} knots`;
  return [figure, ...curve.warnings.map(plainWords)].join(". ");
}
