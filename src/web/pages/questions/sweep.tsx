import type { ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { SweepAnswerQuery } from "../../../generated/web/graphql.js";
import type { Sweep as PlannedSweep } from "../../../planning/index.js";
import { maybe, number, percent } from "../../../report/format.js";
import { shownAxes, type ShownAxis } from "../../../report/sweep-axes.js";
import { NOTABLE_GAP, priceRangeText } from "../../../report/words/price-range.js";
import { sweepHeadline } from "../../../report/words/sweep-headline.js";
import { useQuery } from "../../api/use-query.js";
import { periodText } from "../../format/money.js";
import { Card } from "../../ui/card.js";
import { Chart } from "../../ui/chart.js";
import { Loaded } from "../../ui/loaded.js";
import { GrowingTable } from "../../ui/growing-table.js";
import { Money } from "../../ui/money.js";
import type { Column } from "../../ui/table.js";
import { doubtText, Exchange, Incomplete, Warnings, type Answer, type AnswerProps } from "./parts.js";

const SWEEP = graphql(`
  query SweepAnswer($id: ID!) {
    run(id: $id) {
      currency
      fuelAccounting
      plan {
        warnings {
          message
        }
      }
      sweep {
        complete
        axes
        variedFuels
        breakpointGap
        priceRange {
          ...StablePrices
        }
        warnings {
          message
        }
        points {
          bunkerPricePerTonne
          ecaPricePerTonne
          carbonPricePerTonneCo2
          fuelEuPricePerTonneCo2e
          hireFactor
          portTimeFactor
          fuelPrices {
            fuel
            pricePerTonne
          }
          status
          reason
          gap
          totalCost
          averageSpeedKnots
          co2Tonnes
          ships
        }
        breakpoints {
          bunkerPricePerTonne
          ecaPricePerTonne
          carbonPricePerTonneCo2
          fuelEuPricePerTonneCo2e
          hireFactor
          portTimeFactor
          fuelPrices {
            fuel
            pricePerTonne
          }
          totalCost
          routes {
            name
            shipsIn
            shipsOut
          }
        }
      }
    }
  }
`);

type Run = NonNullable<SweepAnswerQuery["run"]>;
type Sweep = NonNullable<Run["sweep"]>;
type Setting = Parameters<ShownAxis["valueAt"]>[0];

export function SweepAnswer({ runId, show }: AnswerProps): ReactElement {
  const query = useQuery(SWEEP, { id: runId });
  return <Loaded query={query}>{({ run }) => show(run?.sweep ? answerOf(run, run.sweep) : null)}</Loaded>;
}

function answerOf(run: Run, sweep: Sweep): Answer {
  const { complete, points, breakpoints, breakpointGap, priceRange } = sweep;
  const { currency } = run;
  const drawn = { ...sweep, axes: sweep.axes as PlannedSweep["axes"] };
  const axes = shownAxes(drawn);
  const lead = sweepHeadline(drawn, run.fuelAccounting, currency);
  const cost = `Cost ${periodText(run.fuelAccounting)}`;
  const settings = (lastText: (value: number) => string): Column<Setting>[] =>
    axes.map((axis) => ({
      header: axis.heading,
      cell: (row) => (axis === axes.at(-1) ? lastText : String)(axis.valueAt(row)),
    }));
  const isUnproven = points.some(({ status }) => status === "FEASIBLE");
  const cards = (
    <>
      <Card>
        {!complete && <Incomplete>Some values and changes of ships may be missing.</Incomplete>}
        <Warnings all={sweep.warnings} shown={run.plan?.warnings} />
        {priceRange && <p>{priceRangeText(priceRange, currency)}</p>}
        {isUnproven && <p>Some plans are not proven best, so a small difference between two may not be real.</p>}
        {breakpointGap !== null && breakpointGap > NOTABLE_GAP && (
          <p>Between the changes, no plan saves more than {percent(breakpointGap)} on the ships named.</p>
        )}
        <Chart
          define={(charts) => charts.sweepChart(drawn)}
          description={`${lead} The tables below have the figures.`}
        />
      </Card>
      {breakpoints.length > 0 && (
        <Card
          title="Where the best ships change"
          note={`As the ${axes.at(-1)!.phrase} rises.${breakpointGap === null ? " Not every price was searched, so there may be more." : ""}`}
        >
          <GrowingTable
            label="Breakpoints"
            rows={breakpoints}
            columns={[
              ...settings((value) => number(value, 2)),
              {
                header: "Ships",
                cell: ({ routes }) =>
                  routes.map((route) => (
                    <div key={route.name} className="questions-service">
                      <strong>{route.name}</strong>
                      <Exchange {...route} />
                    </div>
                  )),
              },
              {
                header: cost,
                isFigure: true,
                cell: ({ totalCost }) => <Money value={totalCost} currency={currency} />,
              },
            ]}
          />
        </Card>
      )}
      <Card title="The best plan at each value">
        <GrowingTable
          label="Sweep"
          rows={points}
          columns={[
            ...settings(String),
            {
              header: cost,
              isFigure: true,
              cell: ({ totalCost }) =>
                totalCost === null ? "No plan" : <Money value={totalCost} currency={currency} />,
            },
            { header: "Ships", isFigure: true, cell: ({ ships }) => ships.length || null },
            {
              header: "Knots",
              isFigure: true,
              cell: (point) => maybe(point.averageSpeedKnots, (knots) => number(knots, 1)),
            },
            { header: "CO₂ (t)", isFigure: true, cell: ({ co2Tonnes }) => maybe(co2Tonnes, number) },
            points.some(doubtText) && {
              header: "Note",
              cell: (point) => <div className="questions-words">{doubtText(point)}</div>,
            },
          ]}
        />
      </Card>
    </>
  );
  return { lead, cards };
}
