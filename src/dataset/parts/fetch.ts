import { getOrCreate, groupBy } from '../../collections.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import { GatewayError } from '../../errors.ts';
import { entityLinksOf } from '../../rdf/label-paths.ts';
import { blank, iri, type NamedNode, type NamedTerm, type Term, termKey } from '../../rdf/terms.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import { runnerFor } from '../../runtime/runner.ts';
import { inSlices, type Runner, SLICE } from '../../runtime/work.ts';
import type { Select } from '../../sparql/ast/syntax.ts';
import { iriOfBlank } from '../../sparql/dialects/blank-names.ts';
import { matchesItself } from '../../sparql/expressions/term-tests.ts';
import { ANY_BLANK, type Listing, listingQuery, type Nodes } from '../../sparql/queries/part-queries.ts';
import { Batches } from './batches.ts';
import { type Arc, type Cluster, ClusterFinder } from './blank-clusters.ts';
import { emptyFetchState, type FetchState, listingKey, markListed, PLACEHOLDER } from './fetch-state.ts';
import { Lister } from './lister.ts';
import type { PartItems } from './members.ts';
import { allSteps, type PartPlan, predicatesOf } from './plan.ts';
import { cheaperListing, keptOf } from './row-filter.ts';
import type { PartSource } from './source.ts';
import { copyOf, type Holdings, type WalkResult, walk } from './walk.ts';

/** Nodes that one request can ask about together. */
interface NodeGroup extends Pick<Nodes, 'foundAt'> {
  readonly ids: readonly number[];
}

const inseparable = (what: string) =>
  new GatewayError(
    'LIMIT',
    `${what} must come in one answer, because their labels mean nothing in the next, and the endpoint does not give them all.`,
  );

/**
 * Copies a part of an endpoint's graph. It walks the triples that it has, fetches what the walk finds missing, and walks
 * again. Calls of `add` must not overlap. One that fails loses nothing: the next goes on where it stopped.
 * No blank node is doubled, merged or left without a triple: `add` fails with LIMIT where that cannot be avoided.
 */
export class PartFetch {
  /** Called after each request that brought something, with its number of nodes and of those known to be still missing. */
  onGrowth = (_nodesDone: number, _nodesLeft: number): void => {};

  private readonly lister: Lister;
  private readonly clusters: ClusterFinder;
  private readonly batches = new Map<string, Batches>();
  private readonly run: Runner;
  private blankItems: Select | undefined;
  private nodesLeft = 0;
  /** The result of the last `add` that succeeded. */
  private finished: Pick<WalkResult, 'kept' | 'reaches'> = { kept: new Uint8Array(0), reaches: new Int8Array(0) };

  constructor(
    private readonly source: PartSource,
    readonly plan: PartPlan,
    readonly state: FetchState = emptyFetchState(),
  ) {
    this.lister = new Lister(source);
    this.clusters = new ClusterFinder(this.lister);
    this.run = runnerFor('load', { signal: source.signal });
  }

  /** The reach of each term of `state.table`, as the last `add` left it. */
  get reaches(): Int8Array {
    return this.finished.reaches;
  }

  /** Makes these items of the part, and fetches all that the part then lacks. For `extraRoots`, see `Roots`. */
  async add({ items, blankItems }: PartItems, extraRoots: readonly Term[] = []): Promise<void> {
    const { state } = this;
    for (const item of items) state.items.add(state.table.idOf(item));
    this.blankItems ??= blankItems;
    if (this.blankItems && !state.blankItems) await this.fetchBlankItems();
    const roots = {
      items: [...state.items, ...(state.blankItems ?? [])],
      extraRoots: extraRoots.map((term) => state.table.idOf(term)),
    };
    for (;;) {
      const found = await this.run(walk(this.holdings(), roots, this.plan));
      const [mostUrgent] = found.missing;
      this.nodesLeft = [...found.missing.values()].reduce((sum, nodes) => sum + nodes.length, found.holders.length);
      if (this.nodesLeft === 0) {
        this.finished = found;
        return;
      }
      // One listing at a time, as its answers may make another needless. Blank nodes may lead to more of any listing.
      if (found.holders.length > 0) await this.fetchBlanksOf(found.holders);
      if (mostUrgent) await this.fetchListing(...mostUrgent);
    }
  }

  /** A copy of the part as the last `add` left it, which `buildIndex` may use up while the fetch goes on. */
  triples(): Promise<TripleTable> {
    return this.run(copyOf(this.state.table, this.finished.kept));
  }

  private holdings(): Holdings {
    const { table, listed, holders, clustered } = this.state;
    const { text, starts } = table.terms.packed;
    const blankMark = termKey(PLACEHOLDER).charCodeAt(0);
    const isUsable = (term: number) => clustered.has(term) || this.namedAs(table.termOf(term)) !== undefined;
    return {
      table,
      hasListed(listing) {
        const marks = listed.get(listingKey(listing));
        return (node) => marks?.[node] === 1 || clustered.has(node);
      },
      isPlaceholder: (term) => text[starts[term] as number] === blankMark && !isUsable(term),
      hasBlanksOf: (holder) => holders.has(holder),
    };
  }

  /** Fetches the triples that the listing gives of these nodes: in batches, and in pages for a node that has too many. */
  private async fetchListing(listing: Listing, ids: readonly number[]): Promise<void> {
    const { lister } = this;
    for (const { ids: group, foundAt } of this.groupsOf(ids)) {
      const nodesOf = (some: readonly number[]) => this.nodesOf(some, foundAt);
      const asked = await cheaperListing(lister, listing, group, nodesOf);
      const fetchBatch = async (some: number[]) => {
        const { rows, isComplete } = await lister.triples(nodesOf(some), asked);
        if (isComplete) await this.store(listing, some, rows);
        return { rowCount: rows.length, isComplete };
      };
      const fetchInPages = async (id: number) =>
        this.store(listing, [id], await lister.pages(listingQuery(nodesOf([id]), asked, this.source.dialect)));
      await this.batchesFor(listingKey(listing)).run(group, fetchBatch, fetchInPages);
    }
  }

  private async store(listing: Listing, ids: readonly number[], received: readonly Row[]): Promise<void> {
    const rows = keptOf(received, listing);
    const { table } = this.state;
    const stored = (term: Term) => (term.equals(ANY_BLANK) || !this.namedAs(term) ? PLACEHOLDER : term);
    const blanks = new Map(
      ids.map((id) => table.termOf(id)).flatMap((term) => (term.termType === 'BlankNode' ? [[term.value, term]] : [])),
    );
    const add = ({ s, p, o }: Row) => {
      if (!(s && p && o)) throw new GatewayError('ENDPOINT_ERROR', 'The endpoint sent a triple that lacks a term.');
      // A blank node that was asked about by an IRI may come back as that IRI.
      const node = blanks.get(s.value) ?? s;
      if (listing.isInverse) table.add(stored(o), p.value, node);
      else table.add(node, p.value, stored(o));
    };
    await this.run(inSlices(rows.length, SLICE.costly, (from, to) => rows.slice(from, to).forEach(add)));
    markListed(this.state, listing, ids);
    this.report(ids.length);
  }

  /**
   * A second copy of a blank node is recognised by its holder, which an item may lack. So blank items are fetched
   * first, and all later answers mark them.
   */
  private async fetchBlankItems(): Promise<void> {
    const { state, blankItems } = this;
    const search = { holders: undefined, inversePredicates: [], blankItems };
    const { clusters, isComplete } = await this.clusters.find(search, ({ items }) => items.length > 0);
    if (!isComplete) throw inseparable('The triples of the items that are blank nodes');
    // Blank nodes that were fetched before may be among these. They now count as placeholders, and are fetched again.
    state.holders.clear();
    state.clustered.clear();
    state.blankItems = this.storeClusters(clusters);
  }

  private async fetchBlanksOf(ids: readonly number[]): Promise<void> {
    const { table, holders } = this.state;
    const { containment, follow = [], vocabulary } = this.plan;
    const links = [...containment, ...allSteps(follow).flatMap((step) => step.links)];
    const inversePredicates = [...predicatesOf(links, true), ...entityLinksOf(vocabulary)];
    const holderBy = ({ isInverse, predicate, other }: Arc) =>
      other.termType !== 'BlankNode' && (isInverse || inversePredicates.includes(predicate))
        ? (table.terms.find(termKey(other)) ?? [])
        : [];

    for (const { ids: group, foundAt } of this.groupsOf(ids)) {
      const fetch = async (some: number[]) => {
        const asked = new Set(some);
        const isNew = ({ arcs, items }: Cluster) => {
          const own = arcs.flatMap(holderBy);
          return items.length === 0 && own.some((id) => asked.has(id)) && !own.some((id) => holders.has(id));
        };
        const search = { holders: this.nodesOf(some, foundAt), inversePredicates, blankItems: this.blankItems };
        const found = await this.clusters.find(search, isNew);
        if (!found.isComplete) return found;
        this.storeClusters(found.clusters);
        for (const id of some) holders.add(id);
        this.report(some.length);
        return found;
      };
      const giveUp = (id: number, failure: unknown) =>
        Promise.reject(failure ?? inseparable(`The triples of the blank nodes around <${table.termOf(id).value}>`));
      await this.batchesFor('blank nodes').run(group, fetch, giveUp);
    }
  }

  /** Returns the numbers of the items among their nodes. */
  private storeClusters(clusters: readonly Cluster[]): number[] {
    const { table, clustered } = this.state;
    // The table has grown since any earlier answer that had a cluster, so its size tells the answers apart.
    const prefix = `${table.terms.size}_`;
    const idOf = (term: Term) => {
      if (term.termType !== 'BlankNode') return table.idOf(term);
      const id = table.idOf(blank(prefix + term.value));
      clustered.add(id);
      return id;
    };
    for (const { blank: node, predicate, isInverse, other } of clusters.flatMap(({ arcs }) => arcs)) {
      const link = table.idOf(iri(predicate));
      if (!isInverse) table.addNumbered(idOf(node), link, idOf(other));
      else if (other.termType !== 'BlankNode') table.addNumbered(idOf(other), link, idOf(node));
    }
    return clusters.flatMap(({ items }) => items.map(idOf));
  }

  /** The term by which a query can ask about a node, if there is one. */
  private namedAs(term: Term): NamedTerm | undefined {
    return term.termType === 'BlankNode' ? iriOfBlank(term, this.source.dialect) : term;
  }

  private nodesOf(ids: readonly number[], foundAt: Nodes['foundAt']): Nodes {
    return { terms: ids.flatMap((id) => this.namedAs(this.state.table.termOf(id)) ?? []), foundAt };
  }

  /** The nodes that can be written in a query are one group. The others are grouped by a triple that leads to them. */
  private groupsOf(ids: readonly number[]): NodeGroup[] {
    const { table } = this.state;
    const isWritable = (id: number) => {
      const term = this.namedAs(table.termOf(id));
      return term !== undefined && matchesItself(term, this.source.dialect);
    };
    const others = new Set(ids.filter((id) => !isWritable(id)));
    const rowOf = new Map<number, number>();
    for (let row = 0; row < table.size && rowOf.size < others.size; row++) {
      const object = table.objects[row] as number;
      const leadsThere =
        others.has(object) && [table.subjects, table.predicates].every((column) => isWritable(column[row] as number));
      if (leadsThere) rowOf.set(object, row);
    }
    const placeOf = (row: number | undefined) =>
      row === undefined ? [] : ([table.subjects[row], table.predicates[row]] as number[]);
    const groups = [...groupBy(others, (id) => placeOf(rowOf.get(id)).join()).values()].map((group): NodeGroup => {
      const [holder, predicate] = placeOf(rowOf.get(group[0] as number)).map(
        (id) => this.namedAs(table.termOf(id)) as NamedNode,
      );
      return { ids: group, foundAt: holder && predicate && { holder, predicate } };
    });
    return [{ ids: ids.filter((id) => !others.has(id)) }, ...groups];
  }

  private batchesFor(key: string): Batches {
    return getOrCreate(this.batches, key, () => new Batches(this.lister));
  }

  private report(nodesDone: number): void {
    this.nodesLeft -= nodesDone;
    this.onGrowth(nodesDone, this.nodesLeft);
  }
}
