// What the list of fleets, a fleet's page and a scenario's share.
import { graphql } from "../../../generated/web/gql.js";
import { paths } from "../../paths.js";

/** The list, even where the team has one fleet, to which `paths.fleets` leads straight on. */
export const ALL_FLEETS = `${paths.fleets}?show=all`;

export const RESTORE_FLEET = graphql(`
  mutation FleetRestore($input: RecordInput!) {
    fleetRestore(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);

export const RESTORE_SHIP = graphql(`
  mutation FleetShipRestore($input: RecordInput!) {
    shipRestore(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);
