import { canonicalTerm } from '../../rdf/canonical.ts';
import type { NamedTerm } from '../../rdf/terms.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { filter } from '../id-set.ts';
import { countingSort, sequence } from '../sorting.ts';
import { Column } from './column.ts';
import { Dictionary } from './dictionary.ts';
import { type Index, type Relation, statedWith } from './index.ts';
import { Profiles, type StatedFeature } from './profiles.ts';

/** Two columns of pairs, and their directories. */
export const BYTES_PER_TRIPLE = 18;
/** Where its key starts, its three profiles and its entry among the nodes. */
const BYTES_PER_TERM = 20;
/** The objects that hold a property's columns. */
const BYTES_PER_RELATION = 1500;
const LITERAL_MARK = '2'.charCodeAt(0);

export interface BuildOptions {
  /** What `a` follows. */
  readonly typeProperty: string;
  /** Whether literals that spell one value become one term, as those of files do. */
  readonly respells: boolean;
}

/** About how large the index of these triples will be. */
export function estimatedBytes({ size, terms }: TripleTable): number {
  return size * BYTES_PER_TRIPLE + terms.size * BYTES_PER_TERM + terms.textBytes;
}

/** Uses the table up: its triples are renumbered in place, which spares a copy of them. */
export function* buildIndex(table: TripleTable, { typeProperty, respells }: BuildOptions): Work<Index> {
  const subjects = table.subjects.subarray(0, table.size);
  const predicates = table.predicates.subarray(0, table.size);
  const objects = table.objects.subarray(0, table.size);
  if (respells) yield* renumber(objects, yield* canonicalNumbers(table));
  const used = yield* termsIn([subjects, predicates, objects], table.terms.size);
  const { dictionary, numbers } = yield* Dictionary.of(table.terms.packed, used);
  for (const ids of [subjects, predicates, objects]) yield* renumber(ids, numbers);

  const nodes = yield* termsIn([subjects, objects], dictionary.size);
  const forward = yield* columnsOf(predicates, subjects, objects, dictionary.size);
  const inverse = yield* columnsOf(predicates, objects, subjects, dictionary.size);
  const relations = new Map<number, Relation>();
  for (const [property, column] of forward) {
    relations.set(property, { forward: column, inverse: inverse.get(property) as Column });
  }
  const instances = statedWith({ dictionary, relations }, typeProperty).inverse;
  const profiles = {
    CLASS: yield* Profiles.of(classesIn(instances), dictionary.size),
    PROPERTY: yield* Profiles.of(propertiesIn(forward), dictionary.size),
    INVERSE: yield* Profiles.of(propertiesIn(inverse), dictionary.size),
  };

  const parts = [dictionary, ...Object.values(profiles), ...forward.values(), ...inverse.values()];
  const bytes = parts.reduce((sum, part) => sum + part.bytes, nodes.byteLength + relations.size * BYTES_PER_RELATION);
  const triples = [...forward.values()].reduce((sum, { size }) => sum + size, 0);
  return { dictionary, nodes, relations, profiles, triples, bytes };
}

/** For each term, the number of its canonical spelling, which is added to the table if it is new. */
function* canonicalNumbers(table: TripleTable): Work<Uint32Array> {
  const numbers = sequence(table.terms.size);
  const { text, starts } = table.terms.packed;
  yield* inSlices(numbers.length, SLICE.costly, (from, to) => {
    for (let id = from; id < to; id++) {
      if (text[starts[id] as number] !== LITERAL_MARK) continue;
      const term = table.termOf(id) as NamedTerm;
      const canonical = canonicalTerm(term);
      if (canonical !== term) numbers[id] = table.idOf(canonical);
    }
  });
  return numbers;
}

function renumber(ids: Uint32Array, numbers: Uint32Array): Work<void> {
  return inSlices(ids.length, SLICE.cheap, (from, to) => {
    for (let i = from; i < to; i++) ids[i] = numbers[ids[i] as number] as number;
  });
}

function* termsIn(lists: readonly Uint32Array[], termCount: number): Work<Uint32Array> {
  const isUsed = new Uint8Array(termCount);
  for (const ids of lists) {
    yield* inSlices(ids.length, SLICE.cheap, (from, to) => {
      for (let i = from; i < to; i++) isUsed[ids[i] as number] = 1;
    });
  }
  return filter(sequence(termCount), (id) => isUsed[id] === 1);
}

/** Three stable sorts, from the least significant key to the most, take time in proportion to the triples. */
function* columnsOf(
  predicates: Uint32Array,
  sources: Uint32Array,
  targets: Uint32Array,
  termCount: number,
): Work<Map<number, Column>> {
  let order = sequence(predicates.length);
  for (const keys of [targets, sources]) order = (yield* countingSort(order, keys, termCount)).rows;
  const { rows, starts } = yield* countingSort(order, predicates, termCount);
  const columns = new Map<number, Column>();
  for (let at = 0; at < rows.length; ) {
    const property = predicates[rows[at] as number] as number;
    const end = starts[property + 1] as number;
    columns.set(property, yield* Column.ofRows(rows.subarray(at, end), sources, targets));
    at = end;
    yield;
  }
  return columns;
}

function* classesIn(instances: Column): Iterable<StatedFeature> {
  for (const feature of instances.domain) yield { feature, nodes: instances.targetsOf(feature) };
}

function* propertiesIn(columns: ReadonlyMap<number, Column>): Iterable<StatedFeature> {
  for (const [feature, { sources }] of columns) yield { feature, nodes: sources };
}
