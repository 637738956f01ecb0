import { getOrCreate } from '../../collections.ts';
import { entityLinksOf, labelPathsOf } from '../../rdf/label-paths.ts';
import { iri, termKey } from '../../rdf/terms.ts';
import { TripleTable } from '../../rdf/triple-table.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import type { Listing } from '../../sparql/queries/part-queries.ts';
import { allSteps, type ChainStep, languageRangesOf, type PartPlan, predicatesOf, startsWithAny } from './plan.ts';
import { TripleLookup } from './triple-lookup.ts';

/** The triples at hand: all those of some files, or those that an endpoint has listed so far. */
export interface Holdings {
  readonly table: TripleTable;
  /** A test for whether the table has all the triples that the listing would give of a node. */
  hasListed(listing: Listing): (node: number) => boolean;
  /** Whether the term only says that some blank node is there, which must be fetched by way of its holder. */
  isPlaceholder(term: number): boolean;
  /** Whether the blank nodes beside this node have been fetched. */
  hasBlanksOf(holder: number): boolean;
}

/** The nodes from which a part is found, by their numbers in the table. */
export interface Roots {
  readonly items: Iterable<number>;
  /** Nodes from which the plan's chains are followed too, but only so far as to keep the chains' triples. */
  readonly extraRoots?: Iterable<number>;
}

export interface WalkResult {
  /** For each row of the table, 1 if it belongs to the part. */
  readonly kept: Uint8Array;
  /** The nodes whose triples are still to be listed, the most urgent listing first. */
  readonly missing: ReadonlyMap<Listing, readonly number[]>;
  /** The nodes whose blank nodes are still to be fetched. */
  readonly holders: readonly number[];
  /** For each term of the table, its reach, or `UNSEEN`. */
  readonly reaches: Int8Array;
}

/** A listing, made ready for one walk. */
interface ListingNeed {
  readonly listing: Listing;
  readonly isMet: (node: number) => boolean;
  readonly wants: (predicate: number) => boolean;
  readonly missing: Set<number>;
}

/**
 * A node's reach is the number of levels, from its own on, whose nodes have all their outgoing triples. At depth 1 an
 * item has the reach 2, its painter 1, and the painter's town 0: that is the rim, which has labels and types only.
 */
export const RIM = 0;
export const UNSEEN = -1;

/**
 * Walks from the items through the triples at hand, and finds which of them belong to the part and what is missing.
 * This is the one definition of what a part holds. On files one walk is enough. On an endpoint, what is missing is
 * fetched and the walk is done again, until nothing is missing.
 */
export function* walk(holdings: Holdings, roots: Roots, plan: PartPlan): Work<WalkResult> {
  const lookup = yield* TripleLookup.of(holdings.table);
  return yield* new Walk(holdings, lookup, plan).from(roots);
}

class Walk {
  private readonly kept: Uint8Array;
  private readonly reaches: Int8Array;
  /** Nodes whose reach has grown, and whose triples are still to be looked at. */
  private readonly pending: number[] = [];
  private readonly outlined: Uint8Array;
  private readonly usedPredicates = new Set<number>();
  private readonly holders = new Set<number>();
  private readonly needs: ListingNeed[] = [];

  private readonly ranges: readonly string[] | undefined;
  private readonly outlineRanges: readonly string[] | undefined;
  private readonly followed = new Map<number, boolean>();
  private readonly everything: ListingNeed;
  private readonly stepNeeds = new Map<ChainStep, ListingNeed[]>();
  /** Labels, types and the links that lead upwards, which every node has. */
  private readonly outline: readonly ListingNeed[];
  private readonly entities: ListingNeed | undefined;
  private readonly anyLabel: ListingNeed;

  constructor(
    private readonly holdings: Holdings,
    private readonly lookup: TripleLookup,
    private readonly plan: PartPlan,
  ) {
    const { table } = holdings;
    const { vocabulary, containment, skippedPrefixes, follow = [] } = plan;
    this.kept = new Uint8Array(table.size);
    this.reaches = new Int8Array(table.terms.size).fill(UNSEEN);
    this.outlined = new Uint8Array(table.terms.size);
    const languages = languageRangesOf(plan);
    this.ranges = languages;
    this.outlineRanges = languages ?? languageRangesOf({ languages: plan.rimLanguages });

    // Needs are fetched in this order. A node that gets all its triples needs no request for its outline.
    this.everything = this.need({ isInverse: false, skippedPrefixes, languages });
    for (const step of allSteps(follow))
      this.stepNeeds.set(step, this.needsAlong(predicatesOf(step.links, false), predicatesOf(step.links, true)));
    const links = entityLinksOf(vocabulary);
    this.entities = links.length > 0 ? this.need({ isInverse: true, predicates: links }) : undefined;
    const paths = labelPathsOf(vocabulary);
    const labels = paths.flatMap(({ property, text }) => (text ? [property, text] : [property]));
    // A node that holds a name is on the rim too. Its kind decides which of several names is shown.
    const kinds = paths.flatMap((path) => path.kinds ?? []);
    const upwards = [vocabulary.subClassOf, vocabulary.subPropertyOf, ...predicatesOf(containment, false)];
    this.outline = this.needsAlong(
      [...new Set([...labels, ...kinds, vocabulary.type, ...upwards])],
      predicatesOf(containment, true),
      this.outlineRanges,
    );
    this.anyLabel = this.need({ isInverse: false, predicates: [...new Set(labels)] });
  }

  *from({ items, extraRoots = [] }: Roots): Work<WalkResult> {
    const { depth, follow = [] } = this.plan;
    for (const item of items) this.arrive(item, depth + 1);
    yield* this.followChains(follow, new Set(items), Math.max(depth, 1));
    yield* this.followChains(follow, new Set(extraRoots), RIM);
    for (let count = 1; this.pending.length > 0; count++) {
      this.visit(this.pending.pop() as number);
      if (count % SLICE.costly === 0) yield;
    }
    const lacking = this.needs.filter(({ missing }) => missing.size > 0);
    return {
      kept: this.kept,
      missing: new Map(lacking.map(({ listing, missing }) => [listing, [...missing]])),
      holders: [...this.holders],
      reaches: this.reaches,
    };
  }

  private *followChains(steps: readonly ChainStep[], starts: ReadonlySet<number>, reach: number): Work<void> {
    for (const step of steps) {
      const ends = new Set<number>(step.isOptional ? starts : []);
      // A set that grows while it is iterated is read to its new end, so a repeated step goes on to its fixed point.
      const sources = new Set(starts);
      const found = (end: number) => {
        ends.add(end);
        if (step.isRepeated) sources.add(end);
        this.arrive(end, reach);
      };
      let count = 0;
      for (const source of sources) {
        for (const need of this.stepNeeds.get(step) ?? []) this.take(need, source, found);
        if (++count % SLICE.costly === 0) yield;
      }
      yield* this.followChains(step.next, ends, reach);
    }
  }

  private arrive(node: number, reach: number): void {
    if (this.lookup.isLiteral(node) || reach <= (this.reaches[node] as number)) return;
    this.reaches[node] = reach;
    this.pending.push(node);
  }

  private visit(node: number): void {
    const reach = this.reaches[node] as number;
    if (reach > RIM) {
      const onward = (other: number, predicate: number) => {
        if (this.isFollowed(predicate)) this.arrive(other, this.lookup.isBlank(other) ? reach : reach - 1);
      };
      if (!this.take(this.everything, node, onward)) return;
    }
    if (this.outlined[node]) return;
    this.outlined[node] = 1;
    const areThere = this.outline.map((need) => this.take(need, node, this.arriveAtRim));
    if (this.outlineRanges && areThere[0]) this.keepForeignLabels(node);
  }

  private readonly arriveAtRim = (node: number): void => this.arrive(node, RIM);

  /** Keeps the node's triples that the need wants, and reports their other ends. False if they are not at hand. */
  private take(need: ListingNeed, node: number, onOtherEnd: (other: number, predicate: number) => void): boolean {
    const { isInverse } = need.listing;
    if (!isInverse && this.lookup.isLiteral(node)) return true;
    if (!need.isMet(node)) {
      need.missing.add(node);
      return false;
    }
    this.lookup.forEachTriple(node, isInverse, (row, predicate, other) => {
      if (!need.wants(predicate) || !this.isInLanguages(other, need.listing.languages)) return;
      if (this.holdings.isPlaceholder(other)) {
        if (!this.holdings.hasBlanksOf(node)) this.holders.add(node);
        return;
      }
      this.keep(row, predicate);
      onOtherEnd(other, predicate);
    });
    return true;
  }

  private keep(row: number, predicate: number): void {
    this.kept[row] = 1;
    if (this.usedPredicates.has(predicate)) return;
    this.usedPredicates.add(predicate);
    this.arriveAtRim(predicate);
    if (this.entities) this.take(this.entities, predicate, this.arriveAtRim);
  }

  /** A node whose labels are all in other languages keeps them or, under `languages`, the first of them. */
  private keepForeignLabels(node: number): void {
    const { lookup, anyLabel } = this;
    const labels: { row: number; predicate: number; text: number }[] = [];
    lookup.forEachTriple(node, false, (row, predicate, text) => {
      if (anyLabel.wants(predicate) && lookup.isLiteral(text)) labels.push({ row, predicate, text });
    });
    if (labels.some(({ text }) => this.isInLanguages(text, this.outlineRanges))) return;
    if (!anyLabel.isMet(node)) {
      anyLabel.missing.add(node);
      return;
    }
    const order = (text: number) => `${lookup.languageOf(text)} ${this.holdings.table.terms.keyOf(text)}`;
    labels.sort((a, b) => (order(a.text) < order(b.text) ? -1 : 1));
    for (const { row, predicate } of this.ranges ? labels.slice(0, 1) : labels) this.keep(row, predicate);
  }

  private isInLanguages(term: number, ranges: readonly string[] | undefined): boolean {
    if (!ranges) return true;
    const language = this.lookup.languageOf(term);
    return language === '' || ranges.includes(language.replace(/-.*/, ''));
  }

  private needsAlong(forward: string[], inverse: string[], languages = this.ranges): ListingNeed[] {
    return [
      ...(forward.length > 0 ? [this.need({ isInverse: false, predicates: forward, languages })] : []),
      ...(inverse.length > 0 ? [this.need({ isInverse: true, predicates: inverse })] : []),
    ];
  }

  private need(listing: Listing): ListingNeed {
    const { table } = this.holdings;
    const { predicates } = listing;
    const isListed = this.holdings.hasListed(listing);
    let isMet = isListed;
    let wants: ListingNeed['wants'];
    if (predicates) {
      const wanted = new Set(predicates.map((predicate) => table.terms.find(termKey(iri(predicate)))));
      wants = (predicate) => wanted.has(predicate);
      const isPartOfEverything =
        !listing.isInverse &&
        (!this.ranges || listing.languages === this.ranges) &&
        !predicates.some((one) => this.isSkipped(one));
      if (isPartOfEverything) isMet = (node) => this.everything.isMet(node) || isListed(node);
    } else {
      const verdicts = new Map<number, boolean>();
      wants = (predicate) => getOrCreate(verdicts, predicate, () => !this.isSkipped(table.termOf(predicate).value));
    }
    const need = { listing, isMet, wants, missing: new Set<number>() };
    this.needs.push(need);
    return need;
  }

  private isSkipped(predicate: string): boolean {
    return startsWithAny(predicate, this.plan.skippedPrefixes);
  }

  private isFollowed(predicate: number): boolean {
    const { unfollowedPrefixes } = this.plan;
    const test = () => !startsWithAny(this.holdings.table.termOf(predicate).value, unfollowedPrefixes);
    return !unfollowedPrefixes || getOrCreate(this.followed, predicate, test);
  }
}

/** A new table with the kept rows, and only the terms that they use. */
export function* copyOf(table: TripleTable, kept: Uint8Array): Work<TripleTable> {
  const copy = new TripleTable();
  // The number in the copy plus one, or 0 for a term that is not there yet.
  const numbers = new Uint32Array(table.terms.size);
  const numberOf = (column: Uint32Array, row: number) => {
    const id = column[row] as number;
    numbers[id] ||= copy.terms.add(table.terms.keyOf(id)) + 1;
    return numbers[id] - 1;
  };
  yield* inSlices(kept.length, SLICE.costly, (from, to) => {
    const { subjects, predicates, objects } = table;
    for (let row = from; row < to; row++) {
      if (kept[row]) copy.addNumbered(numberOf(subjects, row), numberOf(predicates, row), numberOf(objects, row));
    }
  });
  return copy;
}

/** The part of a graph that is all at hand, as that of files is. */
export function* partOf(table: TripleTable, roots: Roots, plan: PartPlan): Work<TripleTable> {
  const everything = { table, hasListed: () => () => true, isPlaceholder: () => false, hasBlanksOf: () => true };
  return yield* copyOf(table, (yield* walk(everything, roots, plan)).kept);
}
