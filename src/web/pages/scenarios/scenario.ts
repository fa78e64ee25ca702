import { graphql } from "../../../generated/web/gql.js";
import type { ScenarioPageQuery } from "../../../generated/web/graphql.js";

export const SCENARIO = graphql(`
  query ScenarioPage($id: ID!) {
    scenario(id: $id) {
      ...ScenarioRules
      name
      archivedAt
      team {
        id
      }
      pins {
        ship {
          archivedAt
        }
      }
      fleet {
        archivedAt
        ships {
          seaFuel
          ecaFuel
          berthFuel
        }
      }
      ownShips {
        seaFuel
        ecaFuel
        berthFuel
      }
      routes {
        archivedAt
      }
      bunkerPricePerTonne
      ecaPricePerTonne
      carbonPricePerTonneCo2
      fuelEuPricePerTonneCo2e
      currencyPerEuro
      currency
      moveCost
      horizonWeeks
      maxMoves
      planningDate
      year
      worstCiiRating
      bunkerFuel
      ecaFuel
      methaneSlip
      fuelAccounting
      useLegCurves
      fuels {
        name
        type
        pricePerTonne
        megajoulesPerKg
        wellToWakeGramsPerMj
        etsZeroRatedShare
      }
      overrides {
        kind
        ship {
          id
          name
        }
        route {
          id
          name
        }
        leg {
          id
          from
          to
        }
        field
        sharedValue
        value
        state
        reason
      }
      adoption {
        adoptedAt
        totalCost
        run {
          ...RunSummary
        }
      }
      parent {
        id
        name
        adoption {
          adoptedAt
          totalCost
          run {
            ...RunSummary
          }
        }
      }
    }
  }
`);

/** Which ships may sail which services. */
export const SCENARIO_RULES = graphql(`
  fragment ScenarioRules on Scenario {
    id
    version
    fleet {
      id
      name
      ships {
        id
        name
      }
    }
    ownShips {
      id
      name
    }
    excludedShips {
      id
      name
    }
    routes {
      id
      name
    }
    pins {
      ship {
        id
        name
      }
      route {
        id
        name
      }
    }
    bars {
      ship {
        id
        name
      }
      route {
        id
        name
      }
    }
  }
`);

export const SCENARIO_UPDATE = graphql(`
  mutation ChangeScenario($input: ScenarioUpdateInput!) {
    scenarioUpdate(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

export type Scenario = NonNullable<ScenarioPageQuery["scenario"]>;

export interface DialogProps {
  scenario: Scenario;
  onClose: () => void;
}

export type Override = Scenario["overrides"][number];

export const isStale = ({ state }: Override): boolean => state === "STALE";

/** Those that it may deploy. */
export function shipsOf({ fleet, ownShips, excludedShips }: Scenario): Scenario["ownShips"] {
  const leftOut = new Set(excludedShips.map(({ id }) => id));
  return [...fleet.ships, ...ownShips].filter(({ id }) => !leftOut.has(id));
}
