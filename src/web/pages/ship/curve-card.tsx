import { useMemo, useState, type ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { ShipCurveFragment as Ship, ShipFitMutation, ShipPageQuery } from "../../../generated/web/graphql.js";
import { announce } from "../../api/changes.js";
import { useMutation } from "../../api/use-mutation.js";
import { usePreview } from "../../api/use-preview.js";
import { useQuery } from "../../api/use-query.js";
import type { Curve } from "../../format/curves.js";
import { Badge } from "../../ui/badge.js";
import { Button } from "../../ui/button.js";
import { Card } from "../../ui/card.js";
import { KeepsFocus } from "../../ui/keeps-focus.js";
import { Loaded, Loading } from "../../ui/loaded.js";
import { Problems } from "../../ui/notice.js";
import { NumberField } from "../../ui/number-field.js";
import { toast } from "../../ui/toast.js";
import { CurveChart } from "./curve-chart.js";
import { DroppedReports } from "./dropped-reports.js";
import { FitFigures } from "./fit-figures.js";
import { isSame, type Fit } from "./fit.js";
import { LegFits } from "./leg-fits.js";
import { useReports } from "./use-reports.js";

graphql(`
  fragment ShipCurve on Ship {
    id
    version
    name
    minSpeedKnots
    maxSpeedKnots
    auxTonnesPerDayAtSea
    fuelCurve {
      alpha
      beta
    }
    noonReportFiles {
      file
      reportCount
    }
  }
`);
const FIT = graphql(`
  mutation ShipFit($input: ShipFitCurvesInput!) {
    shipFitCurves(input: $input) {
      curve {
        ...FittedCurve
      }
      legs {
        usableReports
        leg {
          id
          from
          to
        }
        curve {
          ...FittedCurve
        }
      }
      auxTonnesPerDayAtSea
      dropped {
        file
        row
        reason
      }
      userErrors {
        field
        code
        message
      }
    }
  }
`);
const READ_FIT = graphql(`
  query ShipReportsFit($shipId: ID!) {
    noonReportsFit(shipId: $shipId) {
      curve {
        ...FittedCurve
      }
      auxTonnesPerDayAtSea
      dropped {
        file
        row
        reason
      }
    }
  }
`);

type FitPayload = ShipFitMutation["shipFitCurves"];
type LegCurve = NonNullable<ShipPageQuery["ship"]>["legFuelCurves"][number];

interface CurveCardProps {
  title: string;
  ship: Ship;
  /** Otherwise the fit is only shown, and cannot be adjusted or accepted. */
  canPlan: boolean;
  /** With these, curves for legs can be fitted too. */
  legs?: { teamId: string; curves: readonly LegCurve[] };
}

const NO_FILTERS: Record<"maxWindBeaufort" | "minDraftMetres" | "beta", number | null> = {
  maxWindBeaufort: null,
  minDraftMetres: null,
  beta: null,
};

/** A ship's curve on its noon reports, and the curve that they give. It starts afresh when the reports change. */
export function CurveCard(props: CurveCardProps): ReactElement {
  return <CurveOnReports key={JSON.stringify(props.ship.noonReportFiles)} {...props} />;
}

function CurveOnReports({ title, ship, canPlan, legs }: CurveCardProps): ReactElement {
  const { id, version } = ship;
  const hasReports = ship.noonReportFiles.length > 0;
  const isFitted = canPlan && hasReports;
  const [serviceId, setServiceId] = useState("");
  const [filters, setFilters] = useState(NO_FILTERS);
  const input = useMemo(
    () => (isFitted ? { id, version, routeIds: serviceId ? [serviceId] : [], ...filters } : null),
    [isFitted, id, version, serviceId, filters],
  );
  const { outcome, isOutdated, again } = usePreview(FIT, input);
  const store = useMutation(FIT);
  const reports = useReports(id);
  // A viewer may not rehearse a fit, and one that is refused does not say which reports it dropped.
  const isRead = hasReports && (!canPlan || outcome?.ok === false);
  const read = useQuery(READ_FIT, { shipId: id }, { pause: !isRead });
  const readFit = isRead ? read.data?.noonReportsFit : undefined;
  const shownFit = canPlan && readFit?.curve ? undefined : readFit;
  const fit: Fit | undefined = (outcome?.ok ? outcome.payload : shownFit) ?? undefined;
  const legFits = outcome?.payload?.legs;
  const keepsAuxiliaries = (fit?.auxTonnesPerDayAtSea ?? ship.auxTonnesPerDayAtSea) === ship.auxTonnesPerDayAtSea;
  const isInUse = Boolean(fit?.curve && isSame(fit.curve, ship.fuelCurve) && keepsAuxiliaries);

  const isAccepted = isInUse && keepsLegCurves(legs?.curves ?? [], serviceId, legFits);

  async function accept(): Promise<void> {
    if ((await store.run(input!)).ok) toast(`${ship.name} is now planned with the fitted curve`);
    else announce("anything");
  }

  function retry(): void {
    announce("anything");
    again();
  }

  const action = isAccepted ? (
    <Badge tone="good">The fitted curve is in use</Badge>
  ) : (
    <Button variant="primary" isBusy={isOutdated || store.isBusy} onClick={() => void accept()}>
      {serviceId ? "Accept these curves" : "Accept this curve"}
    </Button>
  );
  const problems = [...(outcome?.problems ?? []), ...store.problems].map((problem) =>
    problem.code === "CONFLICT"
      ? { ...problem, message: "A colleague changed this ship in the meantime. Look over the curves again." }
      : problem,
  );
  return (
    <KeepsFocus>
      <Card title={title} actions={fit?.curve && (canPlan || isAccepted) && action}>
        <Problems problems={problems} />
        {outcome?.problems.some(({ code }) => code === "FAILED" || code === "CONFLICT") && (
          <div>
            <Button onClick={retry}>Try again</Button>
          </div>
        )}
        {fit?.curve && <FitFigures ship={ship} fit={fit} curve={fit.curve} />}
        {isFitted && !outcome ? (
          <Loading />
        ) : (
          <Loaded query={reports}>
            {(all) => <CurveChart ship={ship} fit={fit} isInUse={isInUse} reports={all} />}
          </Loaded>
        )}
        {isFitted && (
          <div className="fields">
            <NumberField
              label="Leave out wind above"
              unit="Beaufort"
              name="maxWindBeaufort"
              value={filters.maxWindBeaufort}
              onChange={(maxWindBeaufort) => setFilters({ ...filters, maxWindBeaufort })}
            />
            <NumberField
              label="Leave out drafts under"
              unit="metres"
              name="minDraftMetres"
              value={filters.minDraftMetres}
              onChange={(minDraftMetres) => setFilters({ ...filters, minDraftMetres })}
            />
            <NumberField
              label="Fix the exponent at"
              name="beta"
              value={filters.beta}
              onChange={(beta) => setFilters({ ...filters, beta })}
            />
          </div>
        )}
        {isFitted && legs && (
          <LegFits
            teamId={legs.teamId}
            serviceId={serviceId}
            onChoose={setServiceId}
            legs={isOutdated ? undefined : legFits}
          />
        )}
        {isRead && !fit && <Loaded query={read}>{() => null}</Loaded>}
        <DroppedReports label="Dropped reports" dropped={fit?.dropped ?? []} />
      </Card>
    </KeepsFocus>
  );
}

/** Whether accepting the fit would leave the ship's curves for the service's legs as they are. */
function keepsLegCurves(stored: readonly LegCurve[], serviceId: string, legs: FitPayload["legs"] = []): boolean {
  const fitted = (legs ?? []).flatMap(({ leg, curve }) => (curve ? [{ leg, ...curve }] : []));
  const isAmong = (curves: readonly (Curve & { leg: { id: string } })[]) => (one: (typeof curves)[number]) =>
    curves.some((other) => other.leg.id === one.leg.id && isSame(one, other));
  const earlier = stored.filter(({ source, leg }) => source === "NOON_REPORTS" && leg.route.id === serviceId);
  return fitted.every(isAmong(stored)) && earlier.every(isAmong(fitted));
}
