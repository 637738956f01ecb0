import { getOrCreate } from '../../collections.ts';
import { blank } from '../../rdf/terms.ts';
import { TripleTable } from '../../rdf/triple-table.ts';
import type { Listing } from '../../sparql/queries/part-queries.ts';

/** All that a fetch has got so far. It changes only when a request has succeeded, so a fetch can go on from any state. */
export interface FetchState {
  /** Rows are only ever added. Some are not in the part: the walk decides that. */
  readonly table: TripleTable;
  /** The level-0 nodes that have names. This and the other fields hold numbers of the table's terms. */
  readonly items: Set<number>;
  /** For each listing, by `listingKey`, the nodes whose triples are in the table: a 1 at each of their numbers. */
  readonly listed: Map<string, Uint8Array>;
  /** The blank level-0 nodes, once they have been fetched. */
  blankItems: number[] | undefined;
  /** The nodes whose blank nodes are in the table. */
  readonly holders: Set<number>;
  /** Blank nodes that came in clusters. All their triples are in the table. */
  readonly clustered: Set<number>;
}

/** Stands in the table for any blank node that a later query cannot name. It has the number 0. */
export const PLACEHOLDER = blank('placeholder');

export function emptyFetchState(): FetchState {
  const table = new TripleTable();
  table.idOf(PLACEHOLDER);
  return {
    table,
    items: new Set(),
    listed: new Map(),
    blankItems: undefined,
    holders: new Set(),
    clustered: new Set(),
  };
}

export const listingKey = ({ isInverse, predicates, skippedPrefixes, languages }: Listing): string =>
  JSON.stringify([isInverse, predicates, skippedPrefixes, languages]);

export function markListed({ listed, table }: FetchState, listing: Listing, nodes: readonly number[]): void {
  const key = listingKey(listing);
  let marks = getOrCreate(listed, key, () => new Uint8Array(0));
  if (marks.length < table.terms.size) {
    const larger = new Uint8Array(2 * table.terms.size);
    larger.set(marks);
    marks = larger;
    listed.set(key, marks);
  }
  for (const node of nodes) marks[node] = 1;
}

/** A node counts once for each listing that it was fetched for. */
export const listedNodesIn = ({ listed }: FetchState): number =>
  [...listed.values()].reduce((sum, marks) => marks.reduce((own, mark) => own + mark, sum), 0);
