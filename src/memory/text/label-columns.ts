import { getOrCreate } from '../../collections.ts';
import { entityLinksOf, labelPathsOf, rankOf } from '../../rdf/label-paths.ts';
import type { LabelPath } from '../../rdf/vocabulary.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { IdList, type IdSet } from '../id-set.ts';
import { Column } from '../index/column.ts';
import type { Memory } from '../memory.ts';

/** For each rank that the graph has labels of, best first, the pairs of a term and one of those labels. */
export interface LabelColumns {
  readonly byRank: readonly Column[];
  /** The rank of each column. */
  readonly ranks: readonly number[];
  readonly bytes: number;
}

export function* labelColumnsOf(memory: Memory): Work<LabelColumns> {
  const { vocabulary, termCount } = memory;
  const ranked: { rank: number; column: Column }[] = [];
  let bytes = 0;
  for (const [position, path] of labelPathsOf(vocabulary).entries()) {
    for (const [rank, own] of yield* columnsAlong(memory, path, position)) {
      const columns = [own];
      // On Wikidata, a property has the labels of the entity that is linked to it.
      for (const link of entityLinksOf(vocabulary, path)) {
        const { forward } = memory.stated(link);
        columns.push(yield* Column.joined(forward.domain, forward, own, termCount));
      }
      const column = yield* Column.merged(columns, termCount);
      if (column.size > 0) ranked.push({ rank, column });
      if (column !== memory.stated(path.property).forward) bytes += column.bytes;
    }
  }
  ranked.sort((a, b) => a.rank - b.rank);
  return { byRank: ranked.map(({ column }) => column), ranks: ranked.map(({ rank }) => rank), bytes };
}

/** By rank. A path through linked nodes has several ranks if those are of several kinds, such as titles and variants. */
function* columnsAlong(memory: Memory, path: LabelPath, position: number): Work<Map<number, Column>> {
  const { forward, inverse } = memory.stated(path.property);
  if (!path.text) return new Map([[rankOf(memory.vocabulary, position), forward]]);
  const texts = memory.stated(path.text).forward;
  const columns = new Map<number, Column>();
  for (const [rank, nodes] of yield* byRankOfKind(memory, inverse.domain, path, position)) {
    columns.set(rank, yield* Column.joined(nodes.toSet(), inverse, texts, memory.termCount));
  }
  return columns;
}

function* byRankOfKind(memory: Memory, nodes: IdSet, path: LabelPath, position: number): Work<Map<number, IdList>> {
  const { dictionary } = memory.index;
  const kindColumns = (path.kinds ?? []).map((property) => memory.stated(property).forward);
  const ranks = new Map<string, number>();
  const groups = new Map<number, IdList>();
  yield* inSlices(nodes.length, SLICE.costly, (from, to) => {
    for (const node of nodes.subarray(from, to)) {
      const kinds = kindColumns.flatMap((column) => [...column.targetsOf(node)]);
      const rank = getOrCreate(ranks, kinds.join(), () =>
        rankOf(
          memory.vocabulary,
          position,
          kinds.map((kind) => dictionary.valueOf(kind)),
        ),
      );
      getOrCreate(groups, rank, () => new IdList()).push(node);
    }
  });
  return groups;
}

/** From each label to the terms that have it. */
export function* labelledOf(memory: Memory): Work<Column> {
  const { byRank } = yield* memory.table(labelColumnsOf);
  return yield* (yield* Column.merged(byRank, memory.termCount)).reversed(memory.termCount);
}
