import { graphql } from "../../../generated/web/gql.js";
import type { PlanChoice, PlanOfRunQuery, RunPageQuery } from "../../../generated/web/graphql.js";
import type { PlanWord } from "../../paths.js";

/** What can change about a run. It is read often, so the plan is not in it. */
export const RUN = graphql(`
  query RunPage($id: ID!) {
    run(id: $id) {
      ...RunSummary
      team {
        id
      }
      version
      tags
      notes
      startedAt
      timeLimitSeconds
      failureReason
      scenarioChanged
      reportPath
      workbookPath
      pricedWorkbookPath
      adoption {
        plan
        adoptedAt
        adoptedBy {
          name
        }
      }
      scenario {
        archivedAt
        currency
        bunkerPricePerTonne
        fuels {
          name
        }
        adoption {
          ...PlanOfAdoption
        }
        nearestAdoption {
          ...PlanOfAdoption
        }
      }
    }
  }

  fragment PlanOfAdoption on Adoption {
    plan
    run {
      id
    }
  }
`);

export const PLAN = graphql(`
  query PlanOfRun($id: ID!) {
    run(id: $id) {
      ships {
        name
        pinnedRouteName
        undeployedWeeklyCost
        ship {
          id
        }
      }
      plan {
        status
        reason
        gap
        totalCost
        co2Tonnes
        fuelEuCost
        fuelEu {
          ...FuelEuOfPlan
        }
        remedies {
          text
          changes {
            kind
          }
        }
        today {
          status
          breaches
          saving
        }
        warnings {
          message
        }
        costs {
          label
          amount
        }
        fuels {
          name
          tonnes
          cost
        }
        moves {
          ...PlannedMove
        }
        routes {
          ...PlannedService
        }
      }
      pricedPlan {
        totalCost
        co2Tonnes
        fuelEuCost
        fuelEu {
          ...FuelEuOfPlan
        }
        breaches
        warnings {
          message
        }
        costs {
          label
          amount
        }
        fuels {
          name
          tonnes
          cost
        }
        moves {
          ...PlannedMove
        }
        routes {
          ...PlannedService
        }
      }
    }
  }

  fragment FuelEuOfPlan on FuelEuResult {
    intensityGramsPerMj
    limitGramsPerMj
    penaltyEuros
    balanceTonnesCo2e
  }

  fragment PlannedMove on Move {
    shipName
    fromName
    toName
    cost
  }

  fragment PlannedService on RoutePlan {
    name
    ships
    totalCost
    fuelCost
    operatingCost
    co2Tonnes
    route {
      id
    }
    legs {
      from
      distanceNm
      sailingHours
    }
    shipPlans {
      name
      cii {
        rating
        attained
        required
      }
    }
  }
`);

export type Run = NonNullable<RunPageQuery["run"]>;
export type Plans = NonNullable<PlanOfRunQuery["run"]>;
export type BestPlan = NonNullable<Plans["plan"]>;
export type PricedPlan = NonNullable<Plans["pricedPlan"]>;
/** What the best plan and a priced one both have. */
export type Deployment = Omit<PricedPlan, "breaches">;
export type Service = Deployment["routes"][number];

export const isUnderWay = ({ status }: Pick<Run, "status">): boolean => status === "QUEUED" || status === "RUNNING";

/** As the address names them. */
export type View = "answer" | PlanWord;

export interface ShownPlan {
  choice: PlanChoice;
  plan: Deployment;
  breaches: string[];
  today?: BestPlan["today"];
  /** For a best plan that is not proven. */
  gap?: number | null;
}

/** The plan that a view is about, if any. The answer about a given plan is about that plan. */
export function shownPlan({ plan, pricedPlan }: Plans, view: View): ShownPlan | null {
  if (view !== "best") return pricedPlan && { choice: "PRICED", plan: pricedPlan, breaches: pricedPlan.breaches };
  if (!plan || plan.totalCost === null) return null;
  const gap = plan.status === "FEASIBLE" ? plan.gap : null;
  return { choice: "BEST", plan: plan as Deployment, breaches: [], today: plan.today, gap };
}
