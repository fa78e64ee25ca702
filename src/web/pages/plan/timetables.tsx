import type { ReactElement } from "react";
import { graphql } from "../../../generated/web/gql.js";
import type { PlanChoice } from "../../../generated/web/graphql.js";
import { useQuery } from "../../api/use-query.js";
import { paths } from "../../paths.js";
import { ButtonLink } from "../../ui/button.js";
import { Select } from "../../ui/field.js";
import { Loaded } from "../../ui/loaded.js";
import { useUrlState } from "../../ui/use-url-state.js";
import { Calls, TransitTimes } from "./pro-forma.js";
import type { Deployment, Run } from "./run.js";
import { FleetSizes, Ships, Speeds } from "./sailing.js";

const TIMETABLE = graphql(`
  query TimetableOfRun($id: ID!, $name: String!, $isPriced: Boolean!) {
    run(id: $id) {
      plan @skip(if: $isPriced) {
        route(name: $name) {
          ...Timetable
        }
      }
      pricedPlan @include(if: $isPriced) {
        route(name: $name) {
          ...Timetable
        }
      }
    }
  }

  fragment Timetable on RoutePlan {
    name
    ships
    departureHourOfWeek
    legs {
      number
      from
      to
      distanceNm
      speedKnots
      ecaSpeedKnots
      nonEcaSpeedKnots
      sailingHours
      fuelTonnes
    }
    calls {
      leg
      port
      utcOffsetHours
      berthHours
      waitingHours
      hoursInHand
      window {
        from
        to
      }
      arrival {
        hours
        local
        at
      }
      berthing {
        hours
        local
      }
      departure {
        hours
        local
      }
    }
    transitTimes {
      from
      to
      hours
    }
    shipPlans {
      name
      operatingCost
      seaFuelTonnes
      idleFuelTonnes
      totalCost
      ship {
        id
      }
    }
    fleetSizes {
      shipCount
      status
      reason
      totalCost
      averageSpeedKnots
    }
  }
`);

export function Timetables({ run, plan, choice }: { run: Run; plan: Deployment; choice: PlanChoice }): ReactElement {
  const [wanted, setWanted] = useUrlState("service");
  const { name, route } = plan.routes.find((service) => service.name === wanted) ?? plan.routes[0];
  const query = useQuery(TIMETABLE, { id: run.id, name, isPriced: choice === "PRICED" });
  const options = plan.routes.map((service) => ({ value: service.name, label: service.name }));
  return (
    <>
      <div className="plan-choice">
        <Select label="Service" name="service" value={name} options={options} onChange={setWanted} />
        <ButtonLink href={paths.service(route.id)} variant="quiet">
          Its rotation today
        </ButtonLink>
      </div>
      <Loaded query={query}>
        {(data) => {
          const service = (data.run!.plan ?? data.run!.pricedPlan)!.route!;
          return (
            <>
              <Calls runId={run.id} service={service} />
              <Speeds service={service} />
              <TransitTimes service={service} />
              <div className="columns">
                <Ships run={run} service={service} />
                <FleetSizes run={run} service={service} totalCost={plan.totalCost} />
              </div>
            </>
          );
        }}
      </Loaded>
    </>
  );
}
