import { membersOfUnion } from '../../lisql/property-union.ts';
import type { Property } from '../../lisql/tree.ts';
import type { Work } from '../../runtime/work.ts';
import { IdList, type IdSet, type Marks, NO_IDS, only } from '../id-set.ts';
import { Column } from '../index/column.ts';
import type { Relation } from '../index/index.ts';
import type { Memory } from '../memory.ts';

type Repeats = Pick<Property, 'opt' | 'trans'>;

export const ONCE: Repeats = { opt: false, trans: false };
const ANY_NUMBER: Repeats = { opt: true, trans: true };

/** A way from nodes to nodes: through a column once, or as often as `opt` and `trans` allow. */
export class ColumnStep {
  /** Whether it is exactly the pairs of its column. */
  readonly isPlain: boolean;

  constructor(
    readonly column: Column,
    readonly repeats: Repeats,
    private readonly marks: Marks,
  ) {
    this.isPlain = !repeats.opt && !repeats.trans;
  }

  /** All that it leads to from the set. */
  image(set: IdSet): IdSet {
    if (this.isPlain) return this.column.image(set);
    const reached = new IdList();
    this.walk(set, set.length, reached);
    return reached.toSet();
  }

  /** Replaces the content of `reached` by what it leads to from the first `count` starts, each once. */
  walk(starts: Uint32Array, count: number, reached: IdList): void {
    reached.size = 0;
    this.marks.clear();
    for (let i = 0; i < count; i++) {
      const start = starts[i] as number;
      if (this.repeats.opt && this.marks.add(start)) reached.push(start);
      this.addTargets(start, reached);
    }
    // The list grows as it is read, so this ends at the fixed point.
    if (this.repeats.trans) for (let i = 0; i < reached.size; i++) this.addTargets(reached.ids[i] as number, reached);
  }

  private addTargets(source: number, reached: IdList): void {
    const { column, marks } = this;
    const start = column.start(source);
    const end = column.end(source, start);
    for (let at = start; at < end; at++) {
      const target = column.targets[at] as number;
      if (marks.add(target)) reached.push(target);
    }
  }
}

/** The class or property, and all that lie below it. */
export function below(memory: Memory, kind: 'classes' | 'properties', iri: string): IdSet {
  const id = memory.index.dictionary.idOfIri(iri);
  if (id === undefined) return NO_IDS;
  return new ColumnStep(memory.hierarchy(kind).inverse, ANY_NUMBER, memory.marks).image(only(id));
}

/** The typing property matches stated triples only. */
function relationsOf(memory: Memory, iri: string): Relation[] {
  if (iri === memory.vocabulary.type || memory.hierarchy('properties').inverse.size === 0) return [memory.stated(iri)];
  const stated = Array.from(below(memory, 'properties', iri), (id) => memory.index.relations.get(id));
  return stated.filter((relation) => relation !== undefined);
}

/** The property with those below it. */
export function* stepAlong(memory: Memory, property: Property): Work<ColumnStep> {
  const { iri, direction } = property;
  const columns: Column[] = [];
  for (const name of membersOfUnion(iri)) {
    for (const { forward, inverse } of relationsOf(memory, name)) {
      if (direction !== 'inverse') columns.push(forward);
      if (direction !== 'forward') columns.push(inverse);
    }
  }
  const column =
    columns.length > 1
      ? yield* memory.result(`column ${direction} ${iri}`, () => Column.merged(columns, memory.termCount))
      : (columns[0] ?? Column.EMPTY);
  return new ColumnStep(column, { opt: property.opt, trans: property.trans }, memory.marks);
}
