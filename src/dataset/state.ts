import { namesOf, parseSetting, vocabularyOf } from '../config/names.ts';
import type { Settings } from '../config/settings.ts';
import { messageOf } from '../errors.ts';
import type { Graph } from '../graph/graph.ts';
import type { Operation, View } from '../graph/view.ts';
import { print, printTerm } from '../lisql/printer.ts';
import type { PrefixTable } from '../rdf/prefixes.ts';
import { iri } from '../rdf/terms.ts';
import type { CacheCounters } from '../remote/cache.ts';
import type { Source } from '../remote/source.ts';
import { inferLabelProperties } from './label-properties.ts';
import type { Opening } from './opening.ts';

export const BYTES_PER_MB = 2 ** 20;

/** One state of the data, and one of the two ways to answer from it. */
export interface State {
  /** With an index, when it was loaded. Without one, the cache and what is known of the endpoint. */
  readonly basis: { readonly asOf: Date; readonly source?: undefined } | { readonly source: Source };
  readonly naming: Naming;
  /** What the index or the cache takes. */
  bytes(): number;
  view(operation: Operation): Omit<View, 'index'>;
  /** Ends its background work. Operations that have a view of it go on. */
  retire(): void;
}

/** What all states of one gateway have in common. */
export interface DatasetContext {
  readonly settings: Settings;
  readonly opening: Opening;
  readonly counters: CacheCounters;
  /** Aborted when the gateway closes. */
  readonly closed: AbortSignal;
}

/** What the settings mean, given the data. */
export type Naming = Pick<View, 'names' | 'vocabulary' | 'home'>;

export function namingOf(settings: Settings, fromFiles: PrefixTable = {}): Naming {
  const names = namesOf(settings, fromFiles);
  const home = print(parseSetting('--home', settings.home, names), names);
  return { names, home, vocabulary: vocabularyOf(settings, names) };
}

/** The naming with the data's own label properties added; the same object if there are none, or `--label` is set. */
export async function withInferredLabels(
  naming: Naming,
  graph: Graph,
  { settings, opening, closed }: DatasetContext,
): Promise<Naming> {
  if (settings.labels) return naming;
  const { vocabulary, names } = naming;
  const inferred = await inferLabelProperties(graph, vocabulary).catch((error) => {
    if (!closed.aborted) opening.onNotice?.(`The data's own label properties were not looked for: ${messageOf(error)}`);
    return [];
  });
  if (inferred.length === 0) return naming;
  const listed = inferred.map((property) => printTerm(iri(property), names)).join(', ');
  opening.onInfo?.(`Labels also come from ${listed}. Use --label to choose others.`);
  return { ...naming, vocabulary: { ...vocabulary, labels: [...vocabulary.labels, ...inferred] } };
}

/** The setting that rules out an index, if one does. */
export function settingAgainstIndex({ warm, cacheMb }: Settings): string | undefined {
  if (warm === 'off') return '--warm is off';
  return cacheMb === 0 ? '--cache-mb is 0' : undefined;
}
