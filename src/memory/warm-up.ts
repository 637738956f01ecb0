// The first range, search or sort on an index would have to wait for a table over all its terms. So those tables are
// built as soon as the index is there, and a snapshot keeps them.
import type { Work } from '../runtime/work.ts';
import { degreesOf } from './answers/degrees.ts';
import { Ordering } from './answers/ordering.ts';
import { RANKS_BY_LABEL } from './answers/ranks.ts';
import { HIERARCHIES } from './answers/taxonomies.ts';
import { literalValuesOf } from './evaluation/literal-tests.ts';
import type { Memory, Sized, TableMaker } from './memory.ts';
import { deprecatedOf } from './search/deprecated.ts';
import { holdersOf, nameColumnsOf } from './search/holders.ts';
import { termWordsOf } from './search/term-words.ts';
import { labelColumnsOf, labelledOf } from './text/label-columns.ts';
import { labelLanguagesOf } from './text/label-languages.ts';
import { Labeller } from './text/labeller.ts';
import { foldedTextsOf } from './text/search.ts';

/** The quickest to build come first. */
const KEPT_TABLES: Readonly<Record<string, TableMaker<Sized>>> = {
  literalValuesOf,
  degreesOf,
  deprecatedOf,
  labelLanguagesOf,
  labelledOf,
  holdersOf,
  termWordsOf,
  foldedTextsOf,
};

/** What a warm-up has built, by name or by key. */
export interface Prepared {
  readonly tables: Readonly<Record<string, Sized>>;
  readonly results: Readonly<Record<string, Sized>>;
}

/** An operation that needs a table before its turn builds it, or helps to finish it. */
export function* warmUp(memory: Memory, languages: readonly string[]): Work<void> {
  for (const make of [...Object.values(HIERARCHIES), ...Object.values(KEPT_TABLES), nameColumnsOf])
    yield* memory.table(make);
  const labeller = new Labeller(memory, yield* memory.table(labelColumnsOf), languages);
  yield* new Ordering(memory, labeller).prepare();
}

export function preparedIn(memory: Memory): Prepared {
  const tables = Object.entries(KEPT_TABLES).map(([name, make]) => [name, memory.finishedTable(make)]);
  return {
    tables: Object.fromEntries(tables.filter(([, table]) => table)),
    results: Object.fromEntries(memory.resultsStartingWith(RANKS_BY_LABEL)),
  };
}

export function adopt(memory: Memory, { tables, results }: Prepared): void {
  for (const [name, table] of Object.entries(tables)) memory.setTable(KEPT_TABLES[name] as TableMaker<Sized>, table);
  for (const [key, result] of Object.entries(results)) memory.setResult(key, result);
}
