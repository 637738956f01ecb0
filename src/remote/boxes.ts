import { RoaringBitmap32 } from 'roaring-wasm';
import { uniqueBy } from '../collections.ts';
import { along, type Chain } from '../lisql/chain.ts';
import { queryKey } from '../lisql/key.ts';
import { ANY, inverse, nodesOf, type Query, restriction } from '../lisql/tree.ts';
import { hasVariables } from '../lisql/variables.ts';
import { isNamed, termKey } from '../rdf/terms.ts';
import { pairsQuery } from '../sparql/item-queries.ts';
import { contextFor } from './contexts.ts';
import type { Source } from './source.ts';
import { refresher, Session } from './transport/session.ts';

/** One side of a box: the term of each pair, the set of them, and whether pairs with a blank node there were left out. */
export interface Column {
  readonly ids: Uint32Array;
  readonly set: RoaringBitmap32;
  readonly hasBlanks: boolean;
}

/** The extensions of all the values of a chain, over the whole graph, as pairs of an item and a value. */
export interface Box {
  readonly items: Column;
  readonly values: Column;
}

export const boxKey = (chain: Chain): string => `box ${queryKey(along(chain))}`;

const OPENINGS = 2;
const MAX_PAIRS = 500_000;

/** Counts a time that the box was asked of the endpoint, and has it loaded if that keeps happening. */
export function noteOpening(source: Source, chain: Chain): void {
  const key = boxKey(chain);
  const isWorthIt = source.isRoomy && source.cache.budget > 0 && !hasVariables(along(chain)) && !chain[0]?.property.opt;
  if (!isWorthIt || source.cache.has(key)) return;
  const openings = (source.openings.get(key) ?? 0) + 1;
  // A box that could not be kept is not tried again for a long while.
  source.openings.set(key, openings < OPENINGS ? openings : -100);
  if (openings >= OPENINGS) source.later(key, () => loadBox(Session.background(source), chain));
}

/** A step along a property, to a value or across, needs the same pairs as that property's box. */
export function noteSteps(source: Source, query: Query): void {
  const steps = nodesOf(query).flatMap((node) =>
    node.kind === 'restriction' && node.operand.kind !== 'any' && !node.qualifier ? [node.property] : [],
  );
  const chains = steps.map((step) => [restriction(step.direction === 'inverse' ? inverse(step) : step)]);
  for (const chain of uniqueBy(chains, boxKey)) noteOpening(source, chain);
}

async function loadBox(session: Session, chain: Chain): Promise<void> {
  const { cache, openings } = session.source;
  const selection = { items: ANY, chain };
  const limit = Math.min(MAX_PAIRS, Math.ceil(cache.budget / 400));
  const query = pairsQuery(selection, await contextFor(session, selection), limit);
  const { rows, whole } = await session.ask({
    query,
    read: ({ item, value }) =>
      [item, value].map((term) => (isNamed(term) ? cache.dictionary.shared(termKey(term)) : '')),
  });
  const pairs = rows.filter(([item, value]) => item && value);
  const ids = whole && rows.length < limit && cache.intern(pairs.flat(), false);
  if (!ids) return;
  const column = (side: number): Column => {
    const own = ids.filter((_, i) => i % 2 === side);
    return { ids: own, set: new RoaringBitmap32(own), hasBlanks: rows.some((pair) => !pair[side]) };
  };
  const box = { items: column(0), values: column(1) };
  cache.set(boxKey(chain), box, {
    bytes: ids.length * 6,
    isExtension: true,
    free: freeing(box),
    refresh: refresher(session, loadBox, chain),
  });
  if (cache.has(boxKey(chain))) openings.delete(boxKey(chain));
}

const freeing = (box: Box) => () => {
  box.items.set.dispose();
  box.values.set.dispose();
};

/** The terms of one column in the pairs whose other term is in the set. */
export function partners(of: Column, whose: Column, within: RoaringBitmap32): Uint32Array {
  if (within.isEmpty) return new Uint32Array();
  const isWithin = new Uint8Array(within.maximum() + 1);
  for (const id of within.toUint32Array()) isWithin[id] = 1;
  const found = new Uint32Array(of.ids.length);
  let count = 0;
  for (let i = 0; i < found.length; i++) if (isWithin[whose.ids[i] as number]) found[count++] = of.ids[i] as number;
  return found.subarray(0, count);
}
