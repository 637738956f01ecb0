import { type Selection, selectionKey, type ValueSelection } from '../../graph/questions.ts';
import { along } from '../../lisql/chain.ts';
import { asFacet, type FacetKind, facetOf } from '../../lisql/facets.ts';
import { membersOfUnion } from '../../lisql/property-union.ts';
import { and, property, type Query } from '../../lisql/tree.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { extensionOf, knownExtension } from '../evaluation/planner.ts';
import { stepAlong } from '../evaluation/steps.ts';
import { has, type IdSet, intersection, lowerBound } from '../id-set.ts';
import type { Column } from '../index/column.ts';
import type { Profiles } from '../index/profiles.ts';
import type { Memory } from '../memory.ts';
import { eachItemsValues, isTiedToItems, reachedFrom, stepsOf } from './chains.ts';
import { type Counts, countsBelow, countsOf, TermCounter } from './tally.ts';

/** Up to this many members, looking at each is quicker than going through all the graph's profiles. */
const FEW_MEMBERS = 32;

/** How many items have each class or property at the selection's end, those that follow from the hierarchy included. */
export function facetCounts(memory: Memory, selection: Selection, kind: FacetKind): Work<Counts> {
  return memory.result(`facets ${kind} ${selectionKey(selection)}`, () => countFacets(memory, selection, kind));
}

function* countFacets(memory: Memory, { items, chain = [] }: Selection, kind: FacetKind): Work<Counts> {
  if (chain.length === 0) return yield* facetsOfSet(memory, yield* extensionOf(memory, items), kind);
  if (isTiedToItems({ items, chain })) return yield* countTied(memory, { items, chain }, kind);
  const counter = new FacetCounter(memory, kind);
  const members = yield* extensionOf(memory, items);
  yield* eachItemsValues(memory, members, yield* stepsOf(memory, chain), ({ ids, size }, weight) => {
    counter.begin(weight);
    for (let i = 0; i < size; i++) counter.addProfile(counter.profiles.ofNode[ids[i] as number] as number);
  });
  return counter.finish();
}

/**
 * The size of a class such as `a person and birth : ?`, if it ends in a facet and the place before that is at hand. A page
 * asks for this of each of its boxes, and the place's facets have all those counts. Undefined for any other class.
 */
export function* countFromFacets(memory: Memory, query: Query): Work<number | undefined> {
  if (query.kind !== 'and') return undefined;
  const facet = asFacet(query.operands.at(-1) as Query);
  if (facet?.kind !== 'PROPERTY' || membersOfUnion(facet.name).length > 1) return undefined;
  const items = and(...query.operands.slice(0, -1));
  const members = knownExtension(memory, items);
  if (!members) return undefined;
  if (members.length <= FEW_MEMBERS) {
    const { column } = yield* stepAlong(memory, property(facet.name));
    return intersection(members, column.domain).length;
  }
  const { ids, counts } = yield* facetCounts(memory, { items }, facet.kind);
  const id = memory.index.dictionary.idOfIri(facet.name);
  return id !== undefined && has(ids, id) ? counts[lowerBound(ids, id)] : 0;
}

/**
 * Lemma 28 of Ferré, Hermann and Ducassé, 2011, counts each feature by an intersection. Counting the members by
 * profile gives all of those at once.
 */
function* facetsOfSet(memory: Memory, set: IdSet, kind: FacetKind): Work<Counts> {
  const profiles = memory.index.profiles[kind];
  const counter = new FacetCounter(memory, kind);
  if (set.length <= FEW_MEMBERS) {
    for (let i = 0; i < set.length; i++) {
      counter.begin(1);
      counter.addProfile(profiles.ofNode[set[i] as number] as number);
    }
    return counter.finish();
  }
  const sizes = profiles.count(set);
  yield* inSlices(sizes.length, SLICE.costly, (from, to) => {
    for (let profile = from; profile < to; profile++) {
      if (sizes[profile] === 0) continue;
      counter.begin(sizes[profile] as number);
      counter.addProfile(profile);
    }
  });
  return counter.finish();
}

function* countTied(memory: Memory, { items, chain }: ValueSelection, kind: FacetKind): Work<Counts> {
  const { ids } = yield* facetsOfSet(memory, yield* extensionOf(memory, reachedFrom(items, chain)), kind);
  const counts = new Uint32Array(ids.length);
  for (const [position, id] of ids.entries()) {
    const facet = facetOf(kind, memory.index.dictionary.valueOf(id));
    counts[position] = (yield* extensionOf(memory, and(items, along(chain, facet)))).length;
  }
  return countsOf(ids, counts);
}

/** Counts groups of items. A group counts once for a feature, however many of its stated ones lie below that. */
class FacetCounter {
  readonly profiles: Profiles;
  private readonly tally: TermCounter;
  private readonly parents: Column;
  /** The typing property matches stated triples only, so it follows from no other. */
  private readonly statedOnly: number | undefined;
  private readonly pending: number[] = [];
  private weight = 0;
  private isStatedOnlyCounted = false;

  constructor(
    private readonly memory: Memory,
    kind: FacetKind,
  ) {
    const { index, vocabulary } = memory;
    this.profiles = index.profiles[kind];
    this.tally = new TermCounter(memory);
    this.parents = memory.hierarchy(kind === 'CLASS' ? 'classes' : 'properties').forward;
    this.statedOnly = kind === 'CLASS' ? undefined : index.dictionary.idOfIri(vocabulary.type);
  }

  /** Starts a group of `weight` items. No pause may come before its profiles are all added. */
  begin(weight: number): void {
    this.weight = weight;
    this.isStatedOnlyCounted = false;
    this.memory.marks.clear();
  }

  addProfile(profile: number): void {
    this.profiles.eachFeature(profile, this.addStated);
  }

  /** Only an IRI can be offered as a class or a property. */
  finish(): Counts {
    return countsBelow(this.tally.finish(), this.memory.index.dictionary.firstLiteral);
  }

  private readonly addStated = (stated: number): void => {
    const { parents, pending, tally, weight } = this;
    if (stated === this.statedOnly && !this.isStatedOnlyCounted) {
      this.isStatedOnlyCounted = true;
      tally.add(stated, weight);
    }
    for (let feature: number | undefined = stated; feature !== undefined; feature = pending.pop()) {
      if (!this.memory.marks.add(feature)) continue;
      if (feature !== this.statedOnly) tally.add(feature, weight);
      const start = parents.start(feature);
      const end = parents.end(feature, start);
      for (let at = start; at < end; at++) pending.push(parents.targets[at] as number);
    }
  };
}
