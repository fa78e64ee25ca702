import { GraphQLScalarType } from "graphql";
import { z } from "zod";
import type { Resolvers } from "../generated/graphql.js";
import { badArgument } from "./refusal.js";

const instant = z.iso.datetime({ offset: true });

export const resolvers: Resolvers = {
  JSON: new GraphQLScalarType({ name: "JSON", description: "Any JSON value." }),
  DateTime: new GraphQLScalarType<Date, string>({
    name: "DateTime",
    description: "An instant in ISO 8601 with a zone, such as `2027-01-31T08:00:00Z`. Results are in UTC.",
    serialize: (value) => new Date(value as Date | string).toISOString(),
    parseValue(value) {
      const { data } = instant.safeParse(value);
      const date = data === undefined ? undefined : new Date(data);
      if (date && date.getUTCFullYear() >= 1900 && date.getUTCFullYear() <= 9999) return date;
      throw badArgument("A DateTime needs a date, a time and a zone, such as 2027-01-31T08:00:00Z.");
    },
  }),
};
