import {
  defaultFieldResolver,
  getNullableType,
  isIntrospectionType,
  isListType,
  isObjectType,
  Kind,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  type SelectionSetNode,
} from "graphql";
import type { Context } from "../../api/context.js";
import { renewBudget, requireBudget, spend } from "../../api/cost.js";

/** Makes every list charge its operation for its entries and their fields, before any of those is resolved. */
export function metered(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const { resolve = defaultFieldResolver } = field;
      if (type === schema.getSubscriptionType())
        field.resolve = (source, args, context: Context, info) => (
          renewBudget(context),
          resolve(source, args, context, info)
        );
      else if (isListType(getNullableType(field.type)))
        field.resolve = (source, args, context: Context, info) => {
          const charge = (list: unknown): unknown => {
            if (Array.isArray(list))
              spend(
                context,
                list.length * info.fieldNodes.reduce((sum, node) => sum + fieldsIn(node.selectionSet, info), 1),
              );
            return list;
          };
          requireBudget(context, 0);
          const result = resolve(source, args, context, info);
          return typeof (result as PromiseLike<unknown> | null)?.then === "function"
            ? Promise.resolve(result).then(charge)
            : charge(result);
        };
    }
  }
  return schema;
}

/** At every level, as if each list had one entry. */
function fieldsIn(set: SelectionSetNode | undefined, info: GraphQLResolveInfo): number {
  let count = 0;
  for (const selection of set?.selections ?? [])
    count +=
      Number(selection.kind === Kind.FIELD) +
      fieldsIn(
        (selection.kind === Kind.FRAGMENT_SPREAD ? info.fragments[selection.name.value] : selection).selectionSet,
        info,
      );
  return count;
}
