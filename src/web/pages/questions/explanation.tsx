import type { ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import { HALF_CENT } from "../../../report/format.js";
import { priceRangeText } from "../../../report/words/price-range.js";
import { UNRECORDED_CHANGES } from "../../../report/words/ship-changes.js";
import { useQuery } from "../../api/use-query.js";
import { periodText } from "../../format/money.js";
import { Card } from "../../ui/card.js";
import { Notice } from "../../ui/notice.js";
import { Loaded } from "../../ui/loaded.js";
import { MoneyChange } from "../../ui/money-change.js";
import { isUnrecorded, LeftOut, PortHours, Sizes, Windows, type Props, type Run } from "./alternatives.js";
import { Incomplete, WITHIN_GAPS, type Answer, type AnswerProps } from "./parts.js";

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

export function ExplanationAnswer({ runId, show }: AnswerProps): ReactElement {
  const query = useQuery(EXPLANATION, { id: runId });
  return <Loaded query={query}>{({ run }) => show(run?.explanation ? answerOf(run, run.explanation) : null)}</Loaded>;
}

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
