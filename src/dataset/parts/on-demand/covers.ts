// Whether a part has all the triples on which an answer can depend. A wrong "yes" here is a wrong answer marked exact.
//
// The test follows the query from the items, and keeps track of the *reach* of the nodes that it has come to. At depth 1
// a painting has the reach 2, its painter 1, and the painter's town 0. A step forwards needs a reach of 1 or more, as
// only those nodes have all their outgoing triples. So, for the part of `a Painting`:
//
//   by : born : a Town         yes   two steps, and the rim has its types
//   by : born : in France      yes   all that lies above a node is held
//   not by : born : mayor : ?  no    the town's other triples are not held
//   by : by of ?               no    nor is anything that points to a node from outside

import type { Selection } from '../../../graph/questions.ts';
import { along, type Chain } from '../../../lisql/chain.ts';
import { routeOf } from '../../../lisql/marks.ts';
import { aggregatesIn } from '../../../lisql/measures.ts';
import {
  childrenOf,
  type Measure,
  measuresOf,
  type Property,
  type Query,
  type Restriction,
} from '../../../lisql/tree.ts';
import { startsWithAny } from '../plan.ts';
import { RIM, UNSEEN } from '../walk.ts';

/** What a part holds apart from its levels. */
export interface Extent {
  /** Whether the part has every link of this property that leads on from any of its nodes, as it does for `in`. */
  holdsAllAlong(property: Property): boolean;
  /** Nothing is held about the objects of a predicate whose IRI starts with one of these. */
  readonly unfollowedPrefixes: readonly string[];
  /** The least reach at which a node has its labels in all languages. */
  readonly reachForAllLabels: number;
  /** The least reach at which it has those in the client's languages. */
  readonly reachForOwnLabels: number;
}

/** What a question reads of some nodes: a label to show or sort by, the features of one kind, a class or a measure. */
export type Reading = 'label' | 'CLASS' | 'PROPERTY' | 'INVERSE' | Query | Measure;

/** A reading of the nodes at the end of a chain from the items. */
export interface Need {
  readonly chain?: Chain | undefined;
  readonly reads: Reading;
}

/** Whether the selection and the needs can be answered for items that have at least this reach. */
export function covers(selection: Selection, needs: readonly Need[], reach: number, extent: Extent): boolean {
  const { items, chain = [], end, search } = selection;
  const searching: Need[] = search ? [{ chain, reads: { kind: 'called', words: search } }] : [];
  return (
    coversClass(items, reach, extent) &&
    coversClass(along(chain, end), reach, extent) &&
    [...searching, ...needs].every((need) => meets(need, reach, extent))
  );
}

function meets({ chain = [], reads }: Need, start: number, extent: Extent): boolean {
  const reach = reachAlong(chain, start, extent);
  if (reach === undefined) return false;
  switch (reads) {
    case 'label':
      return reach >= extent.reachForOwnLabels;
    case 'CLASS':
      return reach >= RIM;
    case 'PROPERTY':
      return reach > RIM;
    case 'INVERSE':
      return false;
  }
  const isMeasure = reads.kind === 'number' || reads.kind === 'aggregate' || reads.kind === 'arithmetic';
  return isMeasure ? coversMeasure(reads, reach, extent) : coversClass(reads, reach, extent);
}

/** Whether the part and the whole graph agree on which nodes of this reach are members of the class. */
function coversClass(query: Query, reach: number, extent: Extent): boolean {
  switch (query.kind) {
    // These look only at the term itself. A variable is bound at the end of steps that are covered in their turn.
    case 'any':
    case 'variable':
    case 'term':
    case 'compare':
    case 'range':
    case 'during':
    case 'match':
      return true;
    case 'class':
      return reach >= RIM;
    case 'called':
      return reach >= extent.reachForAllLabels;
    case 'keyword':
      return reach > RIM;
    // It reads the labels of what the node points to, and the texts on nodes that hold its other names.
    case 'about':
      return reach - 1 > RIM;
    case 'not':
    case 'and':
    case 'or':
      return childrenOf(query).every((child) => coversClass(child, reach, extent));
    case 'where':
      return measuresOf(query).every((measure) => coversMeasure(measure, reach, extent));
    case 'restriction': {
      const onward = reachAfter(query, reach, extent);
      return onward !== undefined && coversClass(query.operand, onward, extent);
    }
  }
}

/** A count is right only if the part has all the triples that it counts. It has, if it covers the statistic's query. */
function coversMeasure(measure: Measure, reach: number, extent: Extent): boolean {
  return aggregatesIn(measure).every(({ over, each }) => {
    if (!coversClass(over.query, reach, extent)) return false;
    const atMark = reachAlong(
      routeOf(over).legs.map(({ link }) => link),
      reach,
      extent,
    );
    return atMark !== undefined && (!each || coversMeasure(each, atMark, extent));
  });
}

/** The least reach of the nodes at the end of the chain; undefined if the part may lack some of them. */
function reachAlong(chain: Chain, start: number, extent: Extent): number | undefined {
  let reach: number | undefined = start;
  for (const link of chain) if (reach !== undefined) reach = reachAfter(link, reach, extent);
  return reach;
}

function reachAfter({ property, qualifier }: Restriction, reach: number, extent: Extent): number | undefined {
  // A reified statement points to its subject.
  if (qualifier) return undefined;
  if (property.direction === 'forward' && !property.trans && reach > RIM) {
    return startsWithAny(property.iri, extent.unfollowedPrefixes) ? UNSEEN : reach - 1;
  }
  return reach >= RIM && extent.holdsAllAlong(property) ? RIM : undefined;
}
