import type { ReactElement, ReactNode } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { PricedAnswerQuery } from "../../../generated/web/graphql.js";
import { HALF_CENT, namesText, number } from "../../../report/format.js";
import { useQuery } from "../../api/use-query.js";
import { periodText } from "../../format/money.js";
import { plainText } from "../../../report/words/plain-text.js";
import { counted } from "../../format/words.js";
import { Card } from "../../ui/card.js";
import { Chart } from "../../ui/chart.js";
import { Loaded } from "../../ui/loaded.js";
import { GrowingTable } from "../../ui/growing-table.js";
import { MoneyChange } from "../../ui/money-change.js";
import { Money } from "../../ui/money.js";
import { Notice } from "../../ui/notice.js";
import { Stat, Stats } from "../../ui/stat.js";
import { Exchange, Incomplete, Warnings, type Answer, type AnswerProps } from "./parts.js";

const PRICED = graphql(`
  query PricedAnswer($id: ID!) {
    run(id: $id) {
      currency
      fuelAccounting
      plan {
        status
        totalCost
        lowerBound
        warnings {
          message
        }
        costs {
          label
          amount
        }
        routes {
          name
          ships
        }
      }
      pricedPlan {
        totalCost
        breaches
        saving
        savingFromSpeeds
        warnings {
          message
        }
        costs {
          label
          amount
        }
        routes {
          name
          ships
          totalCost
        }
      }
    }
  }
`);

type Run = NonNullable<PricedAnswerQuery["run"]>;
type Priced = NonNullable<Run["pricedPlan"]>;

export function PricedAnswer({ runId, show }: AnswerProps): ReactElement {
  const query = useQuery(PRICED, { id: runId });
  return <Loaded query={query}>{({ run }) => show(run?.pricedPlan ? answerOf(run, run.pricedPlan) : null)}</Loaded>;
}

function answerOf(run: Run, priced: Priced): Answer {
  return { lead: headline(run, priced), cards: <Given run={run} priced={priced} /> };
}

function headline({ currency, fuelAccounting, plan }: Run, { saving, breaches }: Priced): ReactNode {
  if (saving === null) return "There is no best plan to set the given one against.";
  const best = plan?.status === "OPTIMAL" ? "the best plan" : "the best plan found";
  const but = breaches.length > 0 ? `, and breaks ${counted(breaches.length, "limit")}` : "";
  if (Math.abs(saving) < HALF_CENT) return `The given plan costs the same as ${best}${but}.`;
  return (
    <>
      The given plan costs <MoneyChange value={saving} currency={currency} /> {periodText(fuelAccounting)} than {best}
      {but}.
    </>
  );
}

function Given({ run, priced }: { run: Run; priced: Priced }): ReactElement {
  const { currency, plan } = run;
  const { saving, savingFromSpeeds, breaches } = priced;
  const period = periodText(run.fuelAccounting);
  const best = plan && plan.totalCost !== null ? { ...plan, totalCost: plan.totalCost } : null;
  const isWithinGap =
    best?.status === "FEASIBLE" && saving !== null && Math.abs(saving) <= best.totalCost - best.lowerBound!;
  const rows = priced.routes.map((route) => {
    const bestShips = best?.routes.find(({ name }) => name === route.name)?.ships ?? route.ships;
    const shipsIn = bestShips.filter((ship) => !route.ships.includes(ship));
    const shipsOut = route.ships.filter((ship) => !bestShips.includes(ship));
    return { ...route, shipsIn, shipsOut };
  });
  return (
    <>
      <Card>
        {plan?.status === "UNKNOWN" && <Incomplete>The best plan was not found.</Incomplete>}
        {isWithinGap && (
          <Notice>The best plan is not proven, and could be improved by more than this difference.</Notice>
        )}
        {breaches.length > 0 && (
          <Notice tone="warning" title="It cannot be sailed as given">
            {breaches.map((breach, k) => (
              <p key={k}>{plainText(breach)}</p>
            ))}
          </Notice>
        )}
        <Warnings all={priced.warnings} shown={plan?.warnings} />
        <Stats>
          <Stat label="Given plan" note={period}>
            <Money value={priced.totalCost} currency={currency} inFull />
          </Stat>
          {best && (
            <Stat label="Best plan" note={period}>
              <Money value={best.totalCost} currency={currency} inFull />
            </Stat>
          )}
          {savingFromSpeeds !== null && savingFromSpeeds >= HALF_CENT && (
            <Stat label="Better speeds alone save" note={period}>
              <Money value={savingFromSpeeds} currency={currency} />
            </Stat>
          )}
        </Stats>
        <Chart
          define={(charts) =>
            charts.breakdownChart(
              best
                ? [
                    ["Best", best],
                    ["Given", priced],
                  ]
                : [["Given", priced]],
            )
          }
          description={`The given plan's costs: ${priced.costs.map(({ label, amount }) => `${label} ${number(amount)}`).join("; ")}.`}
        />
      </Card>
      <Card title="The given plan's services">
        <GrowingTable
          label="The given plan"
          rows={rows}
          columns={[
            { header: "Service", cell: ({ name }) => name },
            { header: "Ships", cell: ({ ships }) => <div className="questions-words">{namesText(ships)}</div> },
            best !== null && {
              header: "In the best plan",
              cell: (row) => (row.shipsIn.length + row.shipsOut.length > 0 ? <Exchange {...row} /> : "The same ships"),
            },
            {
              header: `Cost ${period}`,
              isFigure: true,
              cell: ({ totalCost }) => <Money value={totalCost} currency={currency} />,
            },
          ]}
        />
      </Card>
    </>
  );
}
