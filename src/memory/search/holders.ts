import { isAmong } from '../../rdf/vocabularies/known-properties.ts';
import { OTHER_NAMES, TEXT_HOLDERS } from '../../rdf/vocabularies/names.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { Column } from '../index/column.ts';
import type { Memory } from '../memory.ts';
import { labelColumnsOf } from '../text/label-columns.ts';

/** What a term is to a node that holds it. */
export const ROLE = { label: 0, otherName: 1, value: 2 } as const;

/** For each term, the nodes that point to it, under all properties at once. */
export interface Holders {
  /** Those of a term lie in `entries` from `starts[term]` up to `starts[term + 1]`. */
  readonly starts: Uint32Array;
  /** Each has a node, and in its lowest bits the `ROLE` that the term has for that node. */
  readonly entries: Uint32Array;
  readonly bytes: number;
}

const ROLE_BITS = 2;
export const nodeIn = (entry: number): number => entry >>> ROLE_BITS;
export const roleIn = (entry: number): number => entry & ((1 << ROLE_BITS) - 1);

export const entriesOf = ({ entries, starts }: Holders, term: number): Uint32Array =>
  entries.subarray(starts[term], starts[term + 1]);

export function* holdersOf(memory: Memory): Work<Holders> {
  const columns = yield* columnsByRole(memory);
  const { dictionary } = memory.index;
  // Each count is kept two places on, so that placing the nodes leaves each start in its place.
  const starts = new Uint32Array(dictionary.size + 2);
  for (const { targets } of columns.keys()) {
    yield* inSlices(targets.length, SLICE.cheap, (from, to) => {
      for (let i = from; i < to; i++) (starts[(targets[i] as number) + 2] as number)++;
    });
  }
  for (let i = 2; i < starts.length; i++) (starts[i] as number) += starts[i - 1] as number;
  const entries = new Uint32Array(starts.at(-1) as number);
  for (const [{ sources, targets }, role] of columns) {
    yield* inSlices(targets.length, SLICE.cheap, (from, to) => {
      for (let i = from; i < to; i++) {
        const target = targets[i] as number;
        const at = (starts[target + 1] as number)++;
        entries[at] = ((sources[i] as number) << ROLE_BITS) | (dictionary.isLiteral(target) ? role : ROLE.value);
      }
    });
    yield;
  }
  return { starts, entries, bytes: starts.byteLength + entries.byteLength };
}

/** The columns that lead from a node to its labels and its other names. */
export function* nameColumnsOf(memory: Memory): Work<{ columns: Column[]; bytes: number }> {
  const roles = yield* columnsByRole(memory);
  const columns = [...roles.keys()].filter((column) => roles.get(column) !== ROLE.value);
  const elsewhere = new Set((yield* memory.table(labelColumnsOf)).byRank);
  for (const { forward } of memory.index.relations.values()) elsewhere.add(forward);
  return { columns, bytes: columns.reduce((sum, column) => sum + (elsewhere.has(column) ? 0 : column.bytes), 0) };
}

function* columnsByRole(memory: Memory): Work<Map<Column, number>> {
  const { dictionary, relations } = memory.index;
  const { byRank } = yield* memory.table(labelColumnsOf);
  const stated = [...relations].map(([id, relation]) => ({ property: dictionary.valueOf(id), ...relation }));
  const texts = stated.filter(({ property }) => isAmong(TEXT_HOLDERS, property)).map(({ forward }) => forward);
  const roles = new Map<Column, number>();
  for (const { property, forward, inverse } of stated) {
    const isOtherName = isAmong(OTHER_NAMES, property);
    roles.set(forward, isOtherName ? ROLE.otherName : ROLE.value);
    // In SKOS-XL, another name is a node that holds the text.
    for (const text of isOtherName ? texts : []) {
      roles.set(yield* Column.joined(inverse.domain, inverse, text, dictionary.size), ROLE.otherName);
    }
  }
  for (const labels of byRank) roles.set(labels, ROLE.label);
  return roles;
}
