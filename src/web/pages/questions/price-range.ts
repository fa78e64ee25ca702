import { graphql } from "../../../generated/web/gql.js";

export const STABLE_PRICES = graphql(`
  fragment StablePrices on PriceRange {
    minBunkerPricePerTonne
    maxBunkerPricePerTonne
    searchedUpTo
    gap
  }
`);
