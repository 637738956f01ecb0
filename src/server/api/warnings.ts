import { type GraphQLFieldResolver, type GraphQLResolveInfo, responsePathAsArray } from 'graphql';
import { chunks } from '../../collections.ts';
import { GatewayError } from '../../errors.ts';
import { unknownNamesIn } from '../../navigation/assist/hints/argument-names.ts';
import type { Feature } from '../../navigation/feature.ts';
import type { SortKeyInput } from '../../navigation/items.ts';
import type { Page } from '../../navigation/paging.ts';
import type { Visit } from '../../navigation/visit.ts';

export interface Warning {
  readonly message: string;
  /** Of the first field that was given the text. */
  readonly path: readonly (string | number)[];
}

interface Arguments {
  readonly of: string;
  readonly feature: string;
  readonly chain: string;
  readonly lisql: string;
  readonly sortBy?: readonly SortKeyInput[] | null;
}

/** A field that takes chains or measures. */
interface Watched {
  textsOf(args: Arguments): readonly string[];
  /** Whether the field's value shows that the chain led somewhere. */
  foundSome?(value: never): boolean;
}

const STATISTICS: Watched = {
  textsOf: ({ of }) => [of],
  foundSome: ({ figures }: { figures: { count: number } }) => figures.count > 0,
};
const hasItems = ({ count }: Feature) => count.value > 0;

const WATCHED: Readonly<Record<string, Watched>> = {
  'Place.items': { textsOf: ({ sortBy }) => sortBy?.map(({ feature }) => feature) ?? [] },
  'Place.box': { textsOf: ({ chain }) => [chain], foundSome: hasItems },
  // It takes any class, and is also the way to ask whether a value is there. Only its chains are watched.
  'Place.feature': { textsOf: ({ lisql }) => (lisql.trimEnd().endsWith('?') ? [lisql] : []), foundSome: hasItems },
  'Place.ranges': { textsOf: ({ of }) => [of] },
  'Place.statistics': STATISTICS,
  'Feature.statistics': STATISTICS,
  'Term.statistics': STATISTICS,
  'Term.measure': { textsOf: ({ of }) => [of] },
  'Term.values': { textsOf: ({ feature }) => [feature], foundSome: (values: unknown[]) => values.length > 0 },
  'Term.linked': { textsOf: ({ feature }) => [feature], foundSome: ({ nodes }: Page<unknown>) => nodes.length > 0 },
};

/** Each unknown name takes a few searches. An operation with more slips than this will hear of the rest next time. */
const MAX_WARNINGS = 10;

interface Use {
  readonly path: GraphQLResolveInfo['path'];
  foundSome: boolean;
}

/** The chains and measures among one operation's arguments. A name in them that the graph lacks gets a warning. */
export class WatchedArguments {
  private readonly texts = new Map<string, Use>();

  note(text: string, path: GraphQLResolveInfo['path'], foundSome: boolean): void {
    const known = this.texts.get(text);
    if (known) known.foundSome ||= foundSome;
    else this.texts.set(text, { path, foundSome });
  }

  /** Call this once the operation has run: a chain that has led somewhere needs no look-up. */
  async warnings(visit: Visit): Promise<Warning[]> {
    const warnings: Warning[] = [];
    // The look-ups of one batch share their requests to an endpoint.
    for (const batch of chunks([...this.texts], MAX_WARNINGS)) {
      warnings.push(...(await Promise.all(batch.map(([text, use]) => warningsOf(visit, text, use)))).flat());
      if (warnings.length >= MAX_WARNINGS) break;
    }
    return warnings;
  }
}

async function warningsOf(visit: Visit, text: string, { path, foundSome }: Use): Promise<Warning[]> {
  try {
    const messages = await unknownNamesIn(visit, text, foundSome);
    return messages.map((message) => ({ message, path: responsePathAsArray(path) }));
  } catch (error) {
    // The answer is complete, and stands without them.
    if (error instanceof GatewayError) return [];
    throw error;
  }
}

type Resolver<Context> = GraphQLFieldResolver<unknown, Context>;

/** Makes the resolver of a field, named as in `Place.box`, note its chains and measures. Other fields stay as they are. */
export function watchingArguments<Context>(
  field: string,
  resolve: Resolver<Context>,
  argumentsOf: (context: Context) => WatchedArguments,
): Resolver<Context> {
  const watched = WATCHED[field];
  if (!watched) return resolve;
  return async (source, args, context, info) => {
    const value = await resolve(source, args, context, info);
    const foundSome = Boolean(value) && watched.foundSome?.(value as never) === true;
    for (const text of watched.textsOf(args)) argumentsOf(context).note(text, info.path, foundSome);
    return value;
  };
}
