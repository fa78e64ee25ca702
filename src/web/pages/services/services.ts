// What the list of services, a service's page and a scenario's share.
import { graphql } from "../../../generated/web/gql.js";

export const RESTORE_SERVICE = graphql(`
  mutation ServiceRestore($input: RecordInput!) {
    routeRestore(input: $input) {
      userErrors {
        field
        code
        message
      }
    }
  }
`);
