import { graphql } from "../../../generated/web/gql.js";
import type { ScenarioServicesQuery, ServiceToOverrideQuery } from "../../../generated/web/graphql.js";
import { useQuery, type QueryState } from "../../api/use-query.js";
import type { Values } from "./fields.js";
import { ownValues } from "./override-editing.js";
import type { Leg, TransitLimit } from "./rotation.js";
import { isStale, type Scenario } from "./scenario.js";

const SAILED = graphql(`
  query ScenarioServices($id: ID!) {
    scenario(id: $id) {
      version
      document
      rotations {
        route {
          id
        }
        legs {
          id
          from
          to
          added
        }
      }
    }
  }
`);

const SHARED = graphql(`
  query ServiceToOverride($id: ID!) {
    route(id: $id) {
      id
      name
      minShips
      maxShips
      requiredCapacityTeu
      bufferHours
      firstDeparture
      legs {
        id
        from
        to
        distanceNm
        berthHours
        minSpeedKnots
        maxSpeedKnots
        ecaShare
        portStatus
        etsShare
        cargoCostPerHour
        maxDraftMetres
        portFee
        canalFee
        feePerTeu
        seaMargin
        portInEca
        fuelEuShare
        utcOffsetHours
        fixedHours
        berthWindows {
          from
          to
        }
      }
    }
  }
`);

export const OVERRIDE_SERVICE = graphql(`
  mutation OverrideService($input: ScenarioOverrideRouteInput!) {
    scenarioOverrideRoute(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

type SharedRoute = NonNullable<ServiceToOverrideQuery["route"]>;

/** A service as one scenario sails it. */
export interface Service {
  /** The scenario's, when this was read. Lists that are sent whole are sent against it. */
  version: number;
  shared: SharedRoute;
  legs: Leg[];
  limits: TransitLimit[];
}

interface Document {
  routes: { name: string; legs: Values[]; transitLimits?: TransitLimit[] }[];
}

/** Its data is null while its rotation or its transit limits are out of date. */
export function useService(scenario: Scenario, routeId: string): QueryState<Service | null> {
  const sailed = useQuery(SAILED, { id: scenario.id });
  const shared = useQuery(SHARED, { id: routeId }, { pause: !routeId });
  const route = shared.data?.route?.id === routeId ? shared.data.route : undefined;
  const read = sailed.data?.scenario;
  return {
    data: route && read ? serviceOf(scenario, read, route) : undefined,
    error: sailed.error ?? shared.error,
    isOutdated: false,
    reload: () => [sailed, shared].forEach(({ reload }) => reload()),
  };
}

function serviceOf(
  scenario: Scenario,
  read: NonNullable<ScenarioServicesQuery["scenario"]>,
  shared: SharedRoute,
): Service | null {
  const lists = scenario.overrides.filter(
    ({ route, field }) => route?.id === shared.id && ["legs", "transitLimits"].includes(field),
  );
  const name = ownValues(scenario, shared.id).name ?? shared.name;
  const figures = (read.document as Document).routes.find((route) => route.name === name);
  const rotation = read.rotations.find(({ route }) => route.id === shared.id);
  if (lists.some(isStale) || !figures || rotation?.legs.length !== figures.legs.length) return null;
  const legs = rotation.legs.map((leg, k) => ({ ...leg, values: figures.legs[k] }));
  return { version: read.version, shared, legs, limits: figures.transitLimits ?? [] };
}
