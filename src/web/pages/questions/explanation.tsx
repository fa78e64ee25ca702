import type { ReactElement, ReactNode } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { ExplanationAnswerQuery, OtherPlanFragment } from "../../../generated/web/graphql.js";
import { HALF_CENT, number } from "../../../report/format.js";
import { causeText } from "../../../report/remedies.js";
import { priceRangeText } from "../../../report/words/price-range.js";
import { shipChangeLines, UNRECORDED_CHANGES, type ShipChanges } from "../../../report/words/ship-changes.js";
import { useQuery } from "../../api/use-query.js";
import { periodText, type Currency } from "../../format/money.js";
import { plainText } from "../../../report/words/plain-text.js";
import { weekTimeText } from "../../format/time.js";
import { Card } from "../../ui/card.js";
import { Notice } from "../../ui/notice.js";
import { Loaded } from "../../ui/loaded.js";
import { GrowingTable } from "../../ui/growing-table.js";
import { MoneyChange } from "../../ui/money-change.js";
import { Money } from "../../ui/money.js";
import type { Column } from "../../ui/table.js";
import { doubtText, Incomplete, WITHIN_GAPS, type Answer, type AnswerProps } from "./parts.js";

const FIRST_PORTS = 8;

export const OTHER_PLAN = graphql(`
  fragment OtherPlan on Alternative {
    status
    reason
    gap
    extraCost
    isWithinGaps
    shipsIn
    shipsOut
    serviceChanges {
      ship
      from
      to
    }
  }
`);

const EXPLANATION = graphql(`
  query ExplanationAnswer($id: ID!) {
    run(id: $id) {
      currency
      fuelAccounting
      plan {
        status
        totalCost
        lowerBound
      }
      explanation {
        complete
        priceRange {
          ...StablePrices
        }
        shipKnowledge {
          fuelBlind {
            saving
            breaches
          }
        }
        routes {
          name
          shipCount
          oneFewer {
            ...OtherPlan
          }
          oneMore {
            ...OtherPlan
          }
          portHours {
            port
            hoursSaved
            saving
          }
          windows {
            port
            status
            saving
            betterTime
            shipsIn
            shipsOut
            serviceChanges {
              ship
              from
              to
            }
          }
        }
        shipsLeftOut {
          name
          weeklyCost
          route
          breakEvenWeeklyCost
          forcedIn {
            ...OtherPlan
          }
          remedies {
            text
          }
        }
      }
    }
  }
`);

type Run = NonNullable<ExplanationAnswerQuery["run"]>;

interface Props {
  run: Run;
  explanation: NonNullable<Run["explanation"]>;
}

export function ExplanationAnswer({ runId, show }: AnswerProps): ReactElement {
  const query = useQuery(EXPLANATION, { id: runId });
  return <Loaded query={query}>{({ run }) => show(run?.explanation ? answerOf(run, run.explanation) : null)}</Loaded>;
}

const isUnrecorded = ({ routes }: Props["explanation"]): boolean =>
  routes.length > 1 && routes[0].oneMore.serviceChanges === null;

function answerOf(run: Run, explanation: Props["explanation"]): Answer {
  const { complete, priceRange } = explanation;
  const lead = priceRange ? priceRangeText(priceRange, run.currency) : "What the other choices would cost.";
  const cards = (
    <>
      {!complete && <Incomplete>What it did not reach is marked or left out.</Incomplete>}
      {isUnrecorded(explanation) && <Notice>{UNRECORDED_CHANGES}</Notice>}
      {[Sizes, LeftOut, Windows, PortHours, FuelBlind].map((Part, k) => (
        <Part key={k} run={run} explanation={explanation} />
      ))}
    </>
  );
  return { lead, cards };
}

function FuelBlind({ run: { currency, fuelAccounting, plan }, explanation }: Props): ReactElement | null {
  const blind = explanation.shipKnowledge?.fuelBlind;
  if (!blind || blind.saving === null) return null;
  const { saving, breaches } = blind;
  const isWithinGap = plan?.status === "FEASIBLE" && Math.abs(saving) <= plan.totalCost! - plan.lowerBound!;
  return (
    <Card
      title="What it is worth to know each ship"
      note="Against the ships with the lowest hire, chosen as if all burnt the same, and sailed at their best speeds."
    >
      <p>
        Picking ships without regard to fuel would cost <MoneyChange value={saving} currency={currency} />
        {Math.abs(saving) >= HALF_CENT && ` ${periodText(fuelAccounting)}`}
        {breaches.length > 0 && ", and break limits"}.{isWithinGap && ` ${WITHIN_GAPS}.`}
      </p>
    </Card>
  );
}

function Changes({ of, children }: { of: ShipChanges; children: ReactNode }): ReactElement {
  return (
    <div className="questions-changes">
      {shipChangeLines(of).map((line) => (
        <p key={line}>{line}</p>
      ))}
      {children}
    </div>
  );
}

function otherPlanColumns(currency: Currency): Column<OtherPlanFragment & { remedies?: { text: string }[] }>[] {
  return [
    {
      header: "Would cost",
      isFigure: true,
      cell: ({ extraCost }) => <MoneyChange value={extraCost} currency={currency} />,
    },
    {
      header: "What changes",
      cell: ({ remedies = [], ...other }) => (
        <Changes of={other}>
          <p className="quiet">
            {other.isWithinGaps ? WITHIN_GAPS : doubtText({ ...other, reason: causeText({ ...other, remedies }) })}
          </p>
          {remedies.map(({ text }, k) => (
            <p key={k}>{plainText(`A way in: ${text}`)}</p>
          ))}
        </Changes>
      ),
    },
  ];
}

function Sizes({ run, explanation }: Props): ReactElement {
  const rows = explanation.routes.flatMap(({ name, shipCount, oneFewer, oneMore }) => [
    { name, size: `${shipCount - 1}, not ${shipCount}`, ...oneFewer },
    { name, size: `${shipCount + 1}, not ${shipCount}`, ...oneMore },
  ]);
  return (
    <Card
      title="One ship more or fewer"
      note={`The cost ${periodText(run.fuelAccounting)}, with all services planned anew.`}
    >
      <GrowingTable
        label="One ship more or fewer"
        rows={rows}
        columns={[
          { header: "Service", cell: ({ name }) => name },
          { header: "Ships", cell: ({ size }) => <span className="nowrap">{size}</span> },
          ...otherPlanColumns(run.currency),
        ]}
      />
    </Card>
  );
}

function LeftOut({ run: { currency }, explanation }: Props): ReactElement | null {
  const rows = explanation.shipsLeftOut
    .map((ship) => ({ ...ship, ...ship.forcedIn }))
    .sort((a, b) => (a.extraCost ?? Number.MAX_VALUE) - (b.extraCost ?? Number.MAX_VALUE));
  if (rows.length === 0) return null;
  return (
    <Card title="Unused ships" note="What it would cost to sail each, and the hire below which it would be chosen.">
      <GrowingTable
        label="Unused ships"
        rows={rows}
        columns={[
          { header: "Ship", cell: ({ name }) => name },
          {
            header: "Hire a week",
            isFigure: true,
            cell: ({ weeklyCost }) => <Money value={weeklyCost} currency={currency} />,
          },
          {
            header: "Chosen below",
            isFigure: true,
            cell: ({ breakEvenWeeklyCost: hire }) =>
              hire !== null && (hire < 0 ? "Not even for free" : <Money value={hire} currency={currency} />),
          },
          isUnrecorded(explanation) && { header: "On", cell: ({ route }) => route },
          ...otherPlanColumns(currency),
        ]}
      />
    </Card>
  );
}

function Windows({ run, explanation }: Props): ReactElement | null {
  const rows = explanation.routes.flatMap(({ name, windows }) => windows.map((cost) => ({ name, ...cost })));
  if (rows.length === 0) return null;
  rows.sort((a, b) => (b.saving ?? -1) - (a.saving ?? -1));
  function noteOf({ status, saving }: (typeof rows)[number]): string | null {
    if (status === "UNKNOWN") return "Not reached";
    if (saving !== null && saving < HALF_CENT && run.plan?.status === "FEASIBLE") return WITHIN_GAPS;
    return status === "FEASIBLE" ? "It may cost more" : null;
  }
  return (
    <Card
      title="What each berth window costs"
      note="What the plan saves if one call may berth at any time. The savings of several calls do not add up."
    >
      <GrowingTable
        label="Berth windows"
        rows={rows}
        columns={[
          { header: "Port", cell: ({ port }) => port },
          { header: "Service", cell: ({ name }) => name },
          {
            header: `Costs ${periodText(run.fuelAccounting)}`,
            isFigure: true,
            cell: ({ saving }) => saving !== null && <Money value={saving} currency={run.currency} />,
          },
          { header: "Local time to ask for", cell: ({ betterTime }) => betterTime && weekTimeText(betterTime) },
          rows.some((row) => noteOf(row) || shipChangeLines(row).length > 0) && {
            header: "What changes",
            cell: (row) => (
              <Changes of={row}>
                <p className="quiet">{noteOf(row)}</p>
              </Changes>
            ),
          },
        ]}
      />
    </Card>
  );
}

function PortHours({ run, explanation }: Props): ReactElement | null {
  const rows = explanation.routes
    .flatMap(({ name, portHours }) => portHours.map((call) => ({ name, ...call })))
    .sort((a, b) => (b.saving ?? -1) - (a.saving ?? -1));
  if (rows.length === 0) return null;
  return (
    <Card title="An hour saved in port" note="With the same ships at new speeds.">
      <GrowingTable
        label="An hour saved in port"
        firstRows={FIRST_PORTS}
        rows={rows}
        columns={[
          {
            header: "Port",
            cell: ({ port, hoursSaved }) =>
              hoursSaved < 1 ? `${port} (its whole stay of ${number(hoursSaved, 2)} h)` : port,
          },
          { header: "Service", cell: ({ name }) => name },
          {
            header: `Saves ${periodText(run.fuelAccounting)}`,
            isFigure: true,
            cell: ({ saving }) =>
              saving === null ? "Breaks the CII limit" : <Money value={saving} currency={run.currency} />,
          },
        ]}
      />
    </Card>
  );
}
