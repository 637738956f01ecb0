import { createHash } from 'node:crypto';
import { GraphQLError } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { LRUCache } from 'lru-cache';
import { refusal } from './errors.ts';

const CACHE_BYTES = 8_000_000;
/** A longer document runs, but is not kept. */
const MAX_ENTRY_BYTES = 200_000;
const BYTES_PER_CHARACTER = 2;
/** The hash, and the cache's own records. */
const BYTES_PER_ENTRY = 300;
const PROTOCOL_VERSION = 1;

/**
 * Apollo's automatic persisted queries: a client sends a document's hash, and the text only if that is unknown.
 * Yoga's plugin for this reports a wrong hash with another error code than the one that clients know from here.
 */
export function usePersistedQueries(): Plugin {
  const texts = new LRUCache<string, string>({
    maxSize: CACHE_BYTES,
    maxEntrySize: MAX_ENTRY_BYTES,
    sizeCalculation: (text) => text.length * BYTES_PER_CHARACTER + BYTES_PER_ENTRY,
  });

  return {
    onParams({ params, setParams }) {
      const persisted = params?.extensions?.persistedQuery;
      if (!persisted) return;
      if (persisted.version !== PROTOCOL_VERSION || typeof persisted.sha256Hash !== 'string')
        throw refusal('BAD_REQUEST', 'Expected "persistedQuery" to have the version 1 and a "sha256Hash".');
      const hash = persisted.sha256Hash.toLowerCase();

      if (typeof params.query === 'string') {
        const actual = createHash('sha256').update(params.query).digest('hex');
        if (actual !== hash) throw refusal('BAD_REQUEST', 'The "sha256Hash" is not that of the query.');
        // The text may be a slice of the whole request, which it would keep alive.
        if (!texts.has(actual)) texts.set(actual, structuredClone(params.query));
        return;
      }
      const query = texts.get(hash);
      // Clients recognise this very message.
      if (query === undefined)
        throw new GraphQLError('PersistedQueryNotFound', { extensions: { code: 'PERSISTED_QUERY_NOT_FOUND' } });
      setParams({ ...params, query });
    },
  };
}
