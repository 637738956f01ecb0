import { entityLinksOf } from '../../rdf/label-paths.ts';
import { textPropertyOf } from '../../rdf/vocabulary.ts';
import type { Work } from '../../runtime/work.ts';
import { Column } from '../index/column.ts';
import type { Memory } from '../memory.ts';

/** For each label property, best first, the pairs of a term and one of its labels. */
export interface LabelColumns {
  readonly byRank: readonly Column[];
  readonly bytes: number;
}

export function* labelColumnsOf(memory: Memory): Work<LabelColumns> {
  const { vocabulary, termCount } = memory;
  const byRank: Column[] = [];
  let bytes = 0;
  for (const property of vocabulary.labels) {
    const stated = memory.stated(property);
    const textProperty = textPropertyOf(property);
    const own = textProperty
      ? yield* Column.joined(stated.inverse.domain, stated.inverse, memory.stated(textProperty).forward, termCount)
      : stated.forward;
    const columns = [own];
    // On Wikidata, a property has the labels of the entity that is linked to it.
    for (const link of entityLinksOf(vocabulary)) {
      const { forward } = memory.stated(link);
      columns.push(yield* Column.joined(forward.domain, forward, own, termCount));
    }
    const column = yield* Column.merged(columns, termCount);
    byRank.push(column);
    if (column !== stated.forward) bytes += column.bytes;
  }
  return { byRank, bytes };
}

/** From each label to the terms that have it. */
export function* labelledOf(memory: Memory): Work<Column> {
  const { byRank } = yield* memory.table(labelColumnsOf);
  return yield* (yield* Column.merged(byRank, memory.termCount)).reversed(memory.termCount);
}
