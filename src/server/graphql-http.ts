import { ApolloServer } from "@apollo/server";
import {
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { expressMiddleware } from "@as-integrations/express5";
import express, { type RequestHandler } from "express";
import { GraphQLError, type GraphQLSchema } from "graphql";
import type { Context } from "../api/context.js";
import type { OnClose, Platform } from "../platform/platform.js";
import { maskError } from "./errors.js";
import { contextOf, requireKey } from "./require-key.js";

/** Room for a document with a million leg curves. */
export const MAX_BODY_BYTES = 128 * 1024 * 1024;

export async function graphqlOverHttp(
  platform: Platform,
  schema: GraphQLSchema,
  onClose: OnClose,
): Promise<RequestHandler[]> {
  const apollo = new ApolloServer<Context>({
    schema,
    logger: platform.log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    // A browser never adds a bearer key by itself, so a forged request has none.
    csrfPrevention: false,
    formatError: (formatted, error) => maskError(platform.log, error, formatted),
    plugins: [
      {
        requestDidStart: async () => ({
          async didResolveOperation({ operation }) {
            if (operation?.operation === "subscription")
              throw new GraphQLError("Subscriptions are served over WebSocket, by graphql-ws.", {
                extensions: { code: "BAD_REQUEST", http: { status: 400 } },
              });
          },
        }),
      },
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();
  onClose(() => apollo.stop());
  const prepare: RequestHandler = (request, response, next) => {
    // Apollo takes a missing body for a fault in the set-up, where it is the client's.
    request.body ??= {};
    response.set("Cache-Control", "no-store");
    next();
  };
  return [
    requireKey(platform),
    express.json({ limit: MAX_BODY_BYTES }),
    prepare,
    expressMiddleware(apollo, { context: async ({ res }) => contextOf(res) }),
  ];
}
