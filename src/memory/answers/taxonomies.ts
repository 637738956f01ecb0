import type { HierarchyKind } from '../../graph/questions.ts';
import { Hierarchy, namedEdges, type TermEdge } from '../../ontology/hierarchy.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { between, has, type IdSet } from '../id-set.ts';
import type { Column } from '../index/column.ts';
import type { Memory, TableMaker } from '../memory.ts';

/** Two strings, and their entries in four maps and sets. */
const EDGE_BYTES = 600;

export interface SizedHierarchy {
  readonly hierarchy: Hierarchy;
  readonly bytes: number;
}

const hierarchyOf = (kind: HierarchyKind): TableMaker<SizedHierarchy> =>
  function* (memory) {
    const { dictionary } = memory.index;
    const { sources, targets } = memory.hierarchy(kind).forward;
    const pairs: TermEdge[] = [];
    yield* inSlices(sources.length, SLICE.costly, (from, to) => {
      for (let i = from; i < to; i++) {
        pairs.push({ child: dictionary.termOf(sources[i] as number), parent: dictionary.termOf(targets[i] as number) });
      }
    });
    return { hierarchy: new Hierarchy(namedEdges(pairs)), bytes: pairs.length * EDGE_BYTES };
  };

/** The hierarchies between IRIs, as navigation reads them. */
export const HIERARCHIES = { classes: hierarchyOf('classes'), properties: hierarchyOf('properties') };

/** Each of the named values with the named terms that are one step from it, by their keys. */
export function* taxonomyOf({ index: { dictionary } }: Memory, values: IdSet, step: Column): Work<SizedHierarchy> {
  const edges: [string, string][] = [];
  yield* inSlices(values.length, SLICE.costly, (from, to) => {
    for (const value of values.subarray(from, to)) {
      for (const parent of step.targetsOf(value)) {
        if (parent < dictionary.firstBlank) edges.push([dictionary.keyOf(value), dictionary.keyOf(parent)]);
      }
    }
  });
  return { hierarchy: new Hierarchy(edges), bytes: edges.length * EDGE_BYTES };
}

/** Whether the column takes two steps in a row, of which the first has no way straight back. */
export function* hasLevels(column: Column): Work<{ hasLevels: boolean; bytes: number }> {
  for (let at = 0; at < column.size; at++) {
    const onward = column.targetsOf(column.targets[at] as number);
    if (onward.length > 0 && !has(onward, column.sources[at] as number)) return { hasLevels: true, bytes: 1 };
    if (at % SLICE.costly === 0) yield;
  }
  return { hasLevels: false, bytes: 1 };
}

/** Whether something is an instance of a blank class below another, which a list of named subclasses would miss. */
export function hasBlankSubclassInUse(memory: Memory): boolean {
  const { firstBlank, size } = memory.index.dictionary;
  const blankSubclasses = between(memory.hierarchy('classes').forward.domain, firstBlank, size);
  return memory.stated(memory.vocabulary.type).inverse.pairsFrom(blankSubclasses) > 0;
}
