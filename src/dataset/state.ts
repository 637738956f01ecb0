import { namesOf, parseSetting, vocabularyOf } from '../config/names.ts';
import type { Settings } from '../config/settings.ts';
import { messageOf } from '../errors.ts';
import type { Graph } from '../graph/graph.ts';
import type { Operation, View } from '../graph/view.ts';
import { print, printTerm } from '../lisql/printer.ts';
import type { Memory } from '../memory/memory.ts';
import type { PrefixTable } from '../rdf/prefixes.ts';
import { iri } from '../rdf/terms.ts';
import { DIRECT_CLAIM } from '../rdf/vocabularies/names.ts';
import type { LabelPath } from '../rdf/vocabulary.ts';
import type { CacheCounters } from '../remote/cache.ts';
import type { Source } from '../remote/source.ts';
import { findFallbackLabels, usedOf } from './fallback-labels.ts';
import { inferLabelProperties } from './label-properties.ts';
import type { Opening } from './opening.ts';
import type { Store } from './snapshot/store.ts';

export const BYTES_PER_MB = 2 ** 20;

export interface IndexBasis {
  readonly memory: Memory;
  /** When the reading of the data began. */
  readonly asOf: Date;
  /** The engine that the triples came from holds each number as an integer or a double. */
  readonly mergesNumbers: boolean;
  /** Set if the triples came from files. */
  readonly versionOfFiles?: string;
}

/** One state of the data, and one of the two ways to answer from it. */
export interface State {
  /** It has neither while the data is awaited. */
  readonly basis: Partial<IndexBasis> & {
    /** Through SPARQL: the cache, and what is known of the endpoint. */
    readonly source?: Source;
  };
  readonly naming: Naming;
  /** What the index or the cache takes. */
  bytes(): number;
  view(operation: Operation): Omit<View, 'index'>;
  /** Builds the tables of its index, in turns with operations. */
  warmUp?(): Promise<void>;
  /** Ends its background work. Operations that have a view of it go on. */
  retire(): void;
}

export type IndexedState = State & { readonly basis: IndexBasis };

export const hasIndex = (state: State): state is IndexedState => state.basis.memory !== undefined;

/** What all states of one gateway have in common. */
export interface DatasetContext {
  readonly settings: Settings;
  readonly opening: Opening;
  readonly counters: CacheCounters;
  readonly store?: Store | undefined;
  /** Aborted when the gateway closes. */
  readonly closed: AbortSignal;
}

/** What the settings mean, given the data. */
export type Naming = Pick<View, 'names' | 'vocabulary' | 'home' | 'scope'>;

export function namingOf(settings: Settings, fromFiles: PrefixTable = {}): Naming {
  const names = namesOf(settings, fromFiles);
  const canonical = (flag: string, text: string) => print(parseSetting(flag, text, names), names);
  const scope = settings.scope && canonical('--scope', settings.scope);
  return { names, scope, home: canonical('--home', settings.home), vocabulary: vocabularyOf(settings, names) };
}

/** The naming with the data's own ways to give labels added; the same object if there are none. */
export async function withInferredLabels(naming: Naming, graph: Graph, context: DatasetContext): Promise<Naming> {
  const { settings, opening, closed } = context;
  const { vocabulary, names } = naming;
  const orNone = <T>(found: Promise<T[]>) =>
    found.catch((error): T[] => {
      if (!closed.aborted)
        opening.onNotice?.(`The data's own label properties were not looked for: ${messageOf(error)}`);
      return [];
    });
  const [propertyEntity] = vocabulary.propertyEntity ? [] : await orNone(usedOf(graph, [DIRECT_CLAIM]));
  // A list that `--label` gives decides alone.
  const inferred = settings.labels ? [] : await orNone(inferLabelProperties(graph, vocabulary));
  const fallbackLabels = settings.labels ? [] : await orNone(findFallbackLabels(graph, vocabulary));
  const paths = [...inferred.map((property): LabelPath => ({ property })), ...fallbackLabels];
  if (paths.length === 0 && !propertyEntity) return naming;

  const nameOf = (property: string) => printTerm(iri(property), names);
  const listed = paths.map(({ property, text }) => (text ? `${nameOf(property)} : ${nameOf(text)}` : nameOf(property)));
  if (listed.length > 0) opening.onInfo?.(`Labels also come from ${listed.join(', ')}. Use --label to choose others.`);
  const found = {
    labels: [...vocabulary.labels, ...inferred],
    fallbackLabels,
    ...(propertyEntity && { propertyEntity }),
  };
  return { ...naming, vocabulary: { ...vocabulary, ...found } };
}

/** The setting that rules out an index, if one does. */
export function settingAgainstIndex({ warm, cacheMb }: Settings): string | undefined {
  if (warm === 'off' || warm === 'parts') return `--warm is ${warm}`;
  return cacheMb === 0 ? '--cache-mb is 0' : undefined;
}

/** Whether a graph that gets no index is answered from parts. */
export const allowsParts = ({ settings, opening }: DatasetContext): boolean =>
  settings.warm !== 'off' && settings.cacheMb > 0 && !opening.oneShot;
