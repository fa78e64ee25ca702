import type { Server } from "node:http";
import { GraphQLError, parse, validate, type ExecutionArgs, type GraphQLSchema } from "graphql";
import { useServer } from "graphql-ws/use/ws";
import { WebSocketServer } from "ws";
import type { Context } from "../api/context.js";
import type { OnClose, Platform } from "../platform/platform.js";
import { authenticate, type Caller } from "../teams/caller.js";
import { maskError } from "./errors.js";

const MAX_MESSAGE_BYTES = 1024 * 1024;

/** Serves graphql-ws. It bypasses Apollo, so it checks keys and masks errors for itself. */
export function graphqlOverSocket(platform: Platform, schema: GraphQLSchema, server: Server, onClose: OnClose): void {
  const sockets = new WebSocketServer({ noServer: true, path: "/graphql", maxPayload: MAX_MESSAGE_BYTES });
  server.on("upgrade", (request, socket, head) =>
    sockets.handleUpgrade(request, socket, head, (client) => sockets.emit("connection", client, request)),
  );
  const mask = (errors: readonly GraphQLError[]): ReturnType<typeof maskError>[] =>
    errors.map((error) => maskError(platform.log, error, error.toJSON()));
  // What is thrown here closes the socket with its message as the reason.
  const check = (params?: Record<string, unknown>): Promise<Caller | null> =>
    authenticate(platform, params?.authorization ?? params?.Authorization).catch((error: unknown) => {
      throw new Error(maskError(platform.log, error, { message: "" }).message);
    });

  const handler = useServer(
    {
      onConnect: async ({ connectionParams }) => (await check(connectionParams)) !== null,
      async onSubscribe(
        { connectionParams },
        _id,
        { query, variables, operationName },
      ): Promise<ExecutionArgs | readonly GraphQLError[]> {
        // The socket may outlive its key, so each operation checks it again.
        const caller = await check(connectionParams);
        if (!caller)
          return [new GraphQLError("The key is no longer valid.", { extensions: { code: "UNAUTHENTICATED" } })];
        try {
          const document = parse(query);
          const errors = validate(schema, document);
          return errors.length > 0
            ? errors
            : {
                schema,
                document,
                operationName,
                variableValues: variables,
                contextValue: { ...platform, caller } satisfies Context,
              };
        } catch (error) {
          if (error instanceof GraphQLError) return [error];
          throw error;
        }
      },
      onNext: (_context, _id, _payload, _args, { data, errors }) =>
        errors ? { data, errors: mask(errors) } : undefined,
      onError: (_context, _id, _payload, errors) => mask(errors),
    },
    sockets,
  );
  onClose(async () => {
    const cutOff = setTimeout(() => sockets.clients.forEach((client) => client.terminate()), 1000);
    await handler.dispose();
    clearTimeout(cutOff);
  });
}
