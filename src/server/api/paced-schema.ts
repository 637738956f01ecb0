import {
  defaultFieldResolver,
  type FieldNode,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNamedType,
  isCompositeType,
  isIntrospectionType,
  isObjectType,
  Kind,
  type SelectionSetNode,
} from 'graphql';
import type { Limits } from '../../config/settings.ts';
import { createSchema } from '../../graphql/schema.ts';
import { checkArguments } from './argument-limits.ts';
import type { PacedContext } from './execution.ts';
import { watchingArguments } from './warnings.ts';

type Resolver = GraphQLFieldResolver<unknown, PacedContext>;

/** Parsing and rewriting more LISQL than this takes longer than a click, and cannot be cut into slices. */
const LARGE_ARGUMENT_CHARACTERS = 4000;

/** By names such as `Place.items`. */
export function fieldsOf(schema: GraphQLSchema): Map<string, GraphQLField<unknown, PacedContext>> {
  const types = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter((type) => !isIntrospectionType(type));
  return new Map(
    types.flatMap((type) => Object.values(type.getFields()).map((field) => [`${type.name}.${field.name}`, field])),
  );
}

/** The API, with its arguments bounded, its fields counted and its work cut into turns. It needs a PacedContext. */
export function pacedSchema(limits: Limits): GraphQLSchema {
  const schema = createSchema();
  for (const [name, field] of fieldsOf(schema)) {
    let resolve: Resolver = field.resolve ?? defaultFieldResolver;
    resolve = watchingArguments(name, resolve, (context) => context.lisqlExecution.watched);
    if (field.args.length > 0) resolve = withBoundedArguments(resolve, limits);
    if (isCompositeType(getNamedType(field.type))) resolve = inTurns(resolve);
    field.resolve = resolve;
  }
  return schema;
}

function withBoundedArguments(resolve: Resolver, limits: Limits): Resolver {
  return (source, args, context, info) => {
    if (checkArguments(args, limits) <= LARGE_ARGUMENT_CHARACTERS) return resolve(source, args, context, info);
    const { lisqlExecution: execution } = context;
    execution.pace.markLarge();
    return execution.turn().then(() => resolve(source, args, context, info));
  };
}

function inTurns(resolve: Resolver): Resolver {
  const counted: Resolver = (source, args, context, info) => {
    const { lisqlExecution: execution } = context;
    const value = resolve(source, args, context, info);
    const fieldsEach = subfieldCount(info);
    if (!(value instanceof Promise)) return execution.admit(value, fieldsEach);
    return value.then((resolved) => execution.admit(resolved, fieldsEach));
  };
  return (source, args, context, info) => {
    const { lisqlExecution: execution } = context;
    if (!execution.mustWait(info.path.prev === undefined)) return counted(source, args, context, info);
    return execution.turn().then(() => counted(source, args, context, info));
  };
}

const subfieldCounts = new WeakMap<FieldNode, number>();

/** How many fields are selected directly below a field. */
function subfieldCount({ fieldNodes, fragments }: GraphQLResolveInfo): number {
  let total = 0;
  for (const node of fieldNodes) {
    let count = subfieldCounts.get(node);
    if (count === undefined) {
      count = selectedNames(node.selectionSet, fragments).size;
      subfieldCounts.set(node, count);
    }
    total += count;
  }
  return total;
}

function selectedNames(start: SelectionSetNode | undefined, fragments: GraphQLResolveInfo['fragments']): Set<string> {
  const names = new Set<string>();
  const sets = new Set([start]);
  for (const set of sets) {
    for (const selection of set?.selections ?? []) {
      if (selection.kind === Kind.FIELD) names.add((selection.alias ?? selection.name).value);
      else if (selection.kind === Kind.INLINE_FRAGMENT) sets.add(selection.selectionSet);
      else sets.add(fragments[selection.name.value]?.selectionSet);
    }
  }
  return names;
}
