import { graphql } from "../../../generated/web/gql.js";
import type { ComparisonQuery } from "../../../generated/web/graphql.js";

export const FIGURE = graphql(`
  fragment ComparedFigure on NumberChange {
    base
    other
    change
  }
`);

export const SIDE = graphql(`
  fragment ComparedRun on Run {
    ...RunSummary
    team {
      id
    }
    adoption {
      plan
    }
    plan {
      gap
      costs {
        label
        amount
      }
      warnings {
        message
      }
    }
    pricedPlan {
      breaches
      costs {
        label
        amount
      }
      warnings {
        message
      }
    }
  }
`);

export const COMPARISON = graphql(`
  query Comparison($baseId: ID!, $otherId: ID!, $basePlan: PlanChoice!, $otherPlan: PlanChoice!) {
    runComparison(baseId: $baseId, otherId: $otherId, basePlan: $basePlan, otherPlan: $otherPlan) {
      base {
        ...ComparedRun
      }
      other {
        ...ComparedRun
      }
      basePlan
      otherPlan
      reportPath
      sameAccounting
      sameCurrency
      isWithinGaps
      inputChangeCount
      inputChanges {
        field
        from
        to
      }
      totalCost {
        ...ComparedFigure
      }
      co2Tonnes {
        ...ComparedFigure
      }
      serviceChanges {
        ship
        from
        to
      }
      routes {
        name
        shipsIn
        shipsOut
        shipCount {
          ...ComparedFigure
        }
        totalCost {
          ...ComparedFigure
        }
      }
    }
  }
`);

export type Comparison = NonNullable<ComparisonQuery["runComparison"]>;
