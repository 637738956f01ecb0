import { LRUCache } from 'lru-cache';
import { fold } from '../../rdf/folding.ts';
import { readableName } from '../../rdf/terms.ts';
import type { Visit } from '../visit.ts';
import { displayOf } from '../wording/nouns.ts';

/** An IRI's labels and its local name, also as "birth date" for `birthDate` and with the underscore of `birth_date`. */
type FoldedNames = readonly string[];

const MAX_CACHED_CHARACTERS = 1_000_000;
/** What a string takes besides its characters. */
const OVERHEAD_CHARACTERS = 16;

/**
 * Each keystroke matches much the same names as the last. An index never changes, so they are kept for as long as it
 * is, under the object that tells when it was loaded. Without an index, the endpoint's answers are cached instead.
 */
const caches = new WeakMap<Date, LRUCache<string, FoldedNames>>();

function cacheOf(asOf: Date): LRUCache<string, FoldedNames> {
  const cache =
    caches.get(asOf) ??
    new LRUCache<string, FoldedNames>({
      maxSize: MAX_CACHED_CHARACTERS,
      sizeCalculation: (names, iri) =>
        [iri, ...names].reduce((sum, text) => sum + text.length + OVERHEAD_CHARACTERS, 0),
    });
  caches.set(asOf, cache);
  return cache;
}

export async function foldedNamesOf({ graph, view }: Visit, iris: readonly string[]): Promise<FoldedNames[]> {
  const cache = view.asOf && cacheOf(view.asOf);
  const known = iris.map((iri) => cache?.get(iri));
  if (known.every((names) => names !== undefined)) return known;
  const fetched = async (iri: string): Promise<FoldedNames> => {
    const text = readableName(iri);
    const labels = (await graph.labels(iri)).map(([label]) => label);
    const respelled = [displayOf({ text, isIdentifier: true, isForeign: false }), text.replaceAll(' ', '_')];
    const names = distinctFolded([text, ...labels, ...respelled]);
    cache?.set(iri, names);
    return names;
  };
  return Promise.all(iris.map((iri, i) => known[i] ?? fetched(iri)));
}

const distinctFolded = (texts: readonly string[]) => [...new Set([...new Set(texts)].map(fold))];
