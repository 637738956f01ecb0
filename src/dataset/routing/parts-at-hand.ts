import { getOrCreate, once } from '../../collections.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Selection } from '../../graph/questions.ts';
import type { Operation } from '../../graph/view.ts';
import { ANY, and, type Query } from '../../lisql/tree.ts';
import type { IndexGraph } from '../../memory/index-graph.ts';
import type { NamedTerm } from '../../rdf/terms.ts';
import type { Session } from '../../remote/transport/session.ts';
import { covers, type Extent, type Need } from '../parts/on-demand/covers.ts';
import type { Design } from '../parts/on-demand/design.ts';
import { ITEMS_OF_PART, type Part } from '../parts/on-demand/part.ts';
import type { Job, PartCache } from '../parts/on-demand/part-cache.ts';
import { RIM, UNSEEN } from '../parts/walk.ts';
import { classKey, conjunctsOf, restOf, termsListedBy } from './narrowing.ts';
import type { Wanted } from './question.ts';

const FIRST_DEPTH = 1;
const MAX_DEPTH = 2;
/** Each level is several times as large as the one before, so only a small part is replaced by a deeper one. */
const MAX_TRIPLES_TO_DEEPEN = 100_000;

/** A part's graph, and the selection to ask it about. */
export interface InPart<S> {
  readonly graph: Graph;
  readonly selection: S;
}

/** The parts as one operation sees them. One that is completed meanwhile is left out, so that a page's figures agree. */
export class PartsAtHand {
  private readonly parts = once(() => this.cache.all());
  private readonly jobs = once(() => this.cache.underWay());
  private readonly graphs = new Map<Part, IndexGraph>();
  private readonly extents = new Map<Design, Extent>();

  constructor(
    private readonly cache: PartCache,
    private readonly session: Session,
    private readonly operation: Operation,
  ) {}

  /** Where the question has its exact answer: in the complete part of a wider class, or in any that holds its terms. */
  exactly<S extends Selection>(wanted: Wanted<S>): InPart<S> | undefined {
    // This fixes the list of jobs at the same moment as that of the parts, so that no fetch is missed by both.
    this.jobs();
    for (const part of this.parts()) {
      const found = (part.isComplete && this.amongItems(part, wanted)) || this.amongTerms(part, wanted);
      if (found) return found;
    }
    return undefined;
  }

  /** Restates the question for the part's own items, if the part covers it. */
  amongItems<S extends Selection>(part: Part, wanted: Wanted<S>): InPart<S> | undefined {
    const rest = this.coveredRest(part, wanted);
    return rest && { graph: this.graphOf(part), selection: { ...wanted.selection, items: and(ITEMS_OF_PART, rest) } };
  }

  /** The graph of a part that holds enough about each of the terms for these needs. */
  about(terms: readonly NamedTerm[], needs: readonly Need[], accepts = (_: Part) => true): Graph | undefined {
    const selection = { items: ANY };
    const part = this.parts().find((one) => {
      const reach = leastReach(one, terms);
      return reach >= RIM && covers(selection, needs, reach, this.extentOf(one.design)) && accepts(one);
    });
    return part && this.graphOf(part);
  }

  /** The graphs that this operation has asked. */
  used(): IndexGraph[] {
    return [...this.graphs.values()];
  }

  /** The fetch, under way or ended, that has a sample of the place. */
  jobFor(place: Query): Job | undefined {
    const isOwn = ({ items }: { items: Query }) => classKey(items) === classKey(place);
    const willCover = (job: Job) => job.willGrow && this.coveredRest(job, { selection: { items: place } });
    const sample = this.parts().find((part) => !part.isComplete && isOwn(part));
    if (sample) return { items: sample.items, design: sample.design, first: Promise.resolve(sample), willGrow: false };
    return this.jobs().find(isOwn) ?? this.jobs().find(willCover);
  }

  /** Has the part of a place fetched, unless one that covers the place is there or on its way. */
  async fetchFor(place: Query, wanted: Wanted): Promise<void> {
    const itemsAlone = { selection: { items: place } };
    const held = this.parts().find((part) => part.isComplete && this.coveredRest(part, itemsAlone));
    if (held) return this.deepen(held, wanted);
    if (this.jobFor(place)) return;
    const design = await this.cache.designFor(this.session, FIRST_DEPTH);
    // Another operation may have begun a wider class while this one waited.
    this.jobs().push(...this.cache.underWay());
    const job = this.jobFor(place) ? undefined : this.cache.fetch(place, design);
    if (job) this.jobs().push(job);
  }

  /** Lets the rest of the operation use a part that it has waited for. */
  add(part: Part): void {
    if (!this.parts().includes(part)) this.parts().unshift(part);
  }

  /** What is left to ask of the class's members, if a part of this design covers that. */
  coveredRest({ items, design }: Pick<Part, 'items' | 'design'>, { selection, needs = [] }: Wanted): Query | undefined {
    const rest = restOf(selection, items);
    const isCovered =
      rest && covers({ ...selection, items: rest }, needs, design.plan.depth + 1, this.extentOf(design));
    return isCovered ? rest : undefined;
  }

  private async deepen(part: Part, wanted: Wanted): Promise<void> {
    const depth = part.design.plan.depth + 1;
    if (depth > MAX_DEPTH || part.triples > MAX_TRIPLES_TO_DEEPEN) return;
    const design = await this.cache.designFor(this.session, depth);
    if (this.coveredRest({ items: part.items, design }, wanted)) this.cache.fetch(part.items, design);
  }

  /** For a class such as `(p1 or p2) and by : Monet`, whose items are named one by one. */
  private amongTerms<S extends Selection>(part: Part, { selection, needs = [] }: Wanted<S>): InPart<S> | undefined {
    const terms = conjunctsOf(selection.items).map(termsListedBy).find(Boolean);
    if (!terms?.every((term) => part.hasNode(term))) return undefined;
    const reach = leastReach(part, terms);
    const isCovered = reach > UNSEEN && covers(selection, needs, reach, this.extentOf(part.design));
    return isCovered ? { graph: this.graphOf(part), selection } : undefined;
  }

  private graphOf(part: Part): IndexGraph {
    return getOrCreate(this.graphs, part, () => {
      this.cache.noteUse(part);
      return part.graphFor(this.operation, this.session.source.options.limits.operationSeconds);
    });
  }

  private extentOf(design: Design): Extent {
    return getOrCreate(this.extents, design, () => design.extentFor(this.operation.languages));
  }
}

const leastReach = (part: Part, terms: readonly NamedTerm[]): number =>
  terms.reduce((least, term) => Math.min(least, part.reachOf(term)), Number.POSITIVE_INFINITY);
