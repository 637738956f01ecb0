import type { FoundValue } from '../../graph/answers.ts';
import { queryKey } from '../../lisql/key.ts';
import { property, type Query } from '../../lisql/tree.ts';
import type { NamedTerm } from '../../rdf/terms.ts';
import type { Work } from '../../runtime/work.ts';
import { extensionOf } from '../evaluation/planner.ts';
import { stepAlong } from '../evaluation/steps.ts';
import { between, IdList, type IdSet } from '../id-set.ts';
import { Column } from '../index/column.ts';
import type { Memory } from '../memory.ts';
import { countingSort, firstPositions, sequence } from '../sorting.ts';
import { byRelevance } from '../text/search.ts';
import { facetCounts } from './facet-counts.ts';
import { TermCounter } from './tally.ts';

export type Way = Pick<FoundValue, 'property' | 'direction'>;

/** Every value box of a place at once, as numbered entries. It is made at the first keystroke, and serves the others. */
export interface Boxes {
  /** From each value to its entries. */
  readonly entries: Column;
  readonly values: Uint32Array;
  readonly counts: Uint32Array;
  /** Positions in `ways`. */
  readonly wayNumbers: Uint32Array;
  readonly ways: readonly Way[];
  readonly bytes: number;
}

/** The values of any property that are called `search`, by relevance and then by falling count. */
export function* foundValues(memory: Memory, items: Query, search: string, limit: number): Work<FoundValue[]> {
  const boxes = yield* boxesAt(memory, items);
  const found: FoundValue[] = [];
  yield* byRelevance(memory, boxes.entries.domain, search, function* (values: IdSet, relevance: number) {
    const entries = new IdList();
    boxes.entries.gather(values, entries);
    const countAt = (position: number) => boxes.counts[entries.ids[position] as number] as number;
    for (const position of yield* firstPositions(
      entries.size,
      limit - found.length,
      (a, b) => countAt(b) - countAt(a),
    )) {
      const entry = entries.ids[position] as number;
      found.push({
        ...(boxes.ways[boxes.wayNumbers[entry] as number] as Way),
        term: memory.index.dictionary.termOf(boxes.values[entry] as number) as NamedTerm,
        count: { value: countAt(position), exact: true },
        relevance,
      });
    }
    return found.length >= limit ? 'enough' : 'more';
  });
  return found;
}

export function boxesAt(memory: Memory, items: Query): Work<Boxes> {
  return memory.result(`boxes ${queryKey(items)}`, () => boxesOf(memory, items));
}

function* boxesOf(memory: Memory, items: Query): Work<Boxes> {
  const { dictionary, relations } = memory.index;
  const members = yield* extensionOf(memory, items);
  const ways: Way[] = [];
  const values = new IdList();
  const counts = new IdList();
  const wayNumbers = new IdList();
  for (const direction of ['forward', 'inverse'] as const) {
    const facets = yield* facetCounts(memory, { items }, direction === 'forward' ? 'PROPERTY' : 'INVERSE');
    for (const id of facets.ids.filter((one) => relations.has(one))) {
      const way = { property: dictionary.valueOf(id), direction };
      const { column } = yield* stepAlong(memory, property(way.property, direction));
      const box = new TermCounter(memory).addTargets(column, members).finish();
      const named = between(box.ids, 0, dictionary.firstBlank).length;
      values.append(box.ids, 0, named);
      counts.append(box.counts, 0, named);
      while (wayNumbers.size < values.size) wayNumbers.push(ways.length);
      ways.push(way);
      yield;
    }
  }
  const { rows } = yield* countingSort(sequence(values.size), values.ids, dictionary.size);
  const entries = new Column(
    rows.map((row) => values.ids[row] as number),
    rows,
  );
  const lists = { values: values.toArray(), counts: counts.toArray(), wayNumbers: wayNumbers.toArray() };
  const bytes = Object.values(lists).reduce(
    (sum, list) => sum + list.byteLength,
    entries.bytes + entries.domain.byteLength,
  );
  return { ...lists, entries, ways, bytes };
}
