// A page sends the chains of its boxes and columns with every click. They are parsed once.
import { LRUCache } from 'lru-cache';
import { parse, type SizeLimits } from '../lisql/parser.ts';
import type { Names, Query } from '../lisql/tree.ts';

const MAX_KEPT_LENGTH = 200;
const KEPT_TEXTS = 1000;

export const looksLikeChain = (text: string): boolean => text.length <= MAX_KEPT_LENGTH && text.endsWith('?');

/** Each gateway has its own names, so the limits are the same for all the texts of one cache. */
const caches = new WeakMap<Names, LRUCache<string, Query>>();

export function parseChain(text: string, names: Names, limits: SizeLimits): Query {
  let cache = caches.get(names);
  if (!cache) {
    cache = new LRUCache({ max: KEPT_TEXTS });
    caches.set(names, cache);
  }
  const known = cache.get(text);
  if (known) return known;
  // The text may be a slice of a whole request, which it would keep alive.
  const copy = JSON.parse(JSON.stringify(text)) as string;
  const query = parse(copy, names, limits);
  cache.set(copy, query);
  return query;
}
