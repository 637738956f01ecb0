import { filterAsync, once } from '../collections.ts';
import type { Count, Counted, Listed } from '../graph/answers.ts';
import { selectionKey, type ValueOrder } from '../graph/questions.ts';
import { along, type Chain } from '../lisql/chain.ts';
import { queryKey } from '../lisql/key.ts';
import { tickedAlong } from '../lisql/ticks.ts';
import { and, named, not, oneStep, type Property, type Query, restriction } from '../lisql/tree.ts';
import type { Hierarchy } from '../ontology/hierarchy.ts';
import { type NamedTerm, termKey } from '../rdf/terms.ts';
import { type Optional, openChain } from './arguments.ts';
import { countedAt, Feature, onlyRefining } from './feature.ts';
import { forgivenValues, namePenalties } from './forgiving/names.ts';
import { inOrder } from './order.ts';
import { countOfListed, ENTRY_COST, type List, type Page, type Paging, pageOf } from './paging.ts';
import type { Place } from './place.ts';
import { withRoom } from './room.ts';
import { hasWords, isCalled, searchText } from './search.ts';

export interface ValueOptions extends Paging {
  readonly roots: boolean;
  readonly refining: boolean;
  readonly multiSelect: boolean;
  readonly orderBy: ValueOrder;
  readonly search?: Optional<string>;
  readonly forgiving: boolean;
}

/** All the values of a box, and how they lie below each other. */
interface ValueTree {
  readonly groups: readonly Counted[];
  readonly taxonomy: Hierarchy;
  /** Where the value with each key stands in `groups`. */
  readonly positions: ReadonlyMap<string, number>;
}

/** How much longer a list is asked for again, when too much of it was left out. */
const GROWTH = 10;

/** The values that a chain leads to from the items of a place. */
export class ValueBox {
  constructor(
    private readonly place: Place,
    private readonly chain: Chain,
    private readonly offeredAt = place,
    private readonly order: ValueOrder = 'count',
  ) {}

  /** One step of the chain's last property, if that is a closure and so orders the values. */
  get step(): Property | undefined {
    const last = this.chain.at(-1)?.property;
    return last?.trans ? oneStep(last) : undefined;
  }

  /** The first `size`. */
  async first(size: number, end?: Query, search?: string): Promise<Listed<Feature>> {
    const selection = this.place.selection(this.chain, end, search);
    const { groups, complete } = await this.place.visit.graph.values(selection, size, this.order);
    return { entries: groups.slice(0, size).map((group) => this.feature(group)), complete };
  }

  /** The first `size` whose names answer a forgiving search, best first, and how many there are. */
  async forgiven(size: number, search: string, end?: Query): Promise<Listed<Feature> & { total: Count }> {
    const { groups, complete, total } = await forgivenValues(
      this.place.visit,
      this.place.selection(this.chain, end),
      search,
      size,
    );
    return { entries: groups.slice(0, size).map((group) => this.feature(group)), complete, total };
  }

  count(search?: string): Promise<Count> {
    return this.place.visit.graph.valueCount(this.place.selection(this.chain, undefined, search));
  }

  /** The values with none above them. A cycle at the top has only such values. */
  async roots(step: Property, size: number): Promise<Listed<Feature>> {
    const tree = await this.tree(step);
    if (!tree) return { ...(await this.first(size, not(restriction(step)))), complete: false };
    return this.pick(tree, tree.taxonomy.topOf(tree.positions.keys()));
  }

  async below(step: Property, parent: NamedTerm, size: number): Promise<Listed<Feature>> {
    const tree = await this.tree(step);
    if (!tree) return this.first(size, and(restriction(step, named(parent)), not(named(parent))));
    return this.pick(tree, tree.taxonomy.directlyBelow(termKey(parent)));
  }

  /** The values that are ticked where the box is offered, whether or not an item has them. */
  async ticked(search?: string, isForgiving = false): Promise<Feature[]> {
    const { visit } = this.place;
    const all = tickedAlong(this.offeredAt.focused, this.chain).flatMap((end) => (end.kind === 'term' ? end.term : []));
    visit.spend(all.length * ENTRY_COST);
    const isFound = (term: NamedTerm, words: string) =>
      term.termType === 'Literal' ? hasWords(term.value, words) : isCalled(visit, term.value, words);
    const forgiven = search && isForgiving ? (await namePenalties(visit, all, search)).penalties : undefined;
    let terms = forgiven ? all.filter((_, i) => forgiven[i] !== undefined) : all;
    if (search && !forgiven) terms = await filterAsync(all, (term) => isFound(term, search));
    const groups = await visit.mapInTurns(terms, async (term) => {
      const { count } = await countedAt(this.place, along(this.chain, named(term)));
      return { term, count };
    });
    const sorted =
      this.order === 'count'
        ? groups.sort((a, b) => b.count.value - a.count.value)
        : await inOrder(visit, groups, this.order);
    return sorted.map((group) => this.feature(group));
  }

  /** Made once in a visit, as each value of a page may ask for those below it. */
  private tree(step: Property): Promise<ValueTree | undefined> {
    const { visit } = this.place;
    const selection = this.place.selection(this.chain);
    return visit.memo(`tree ${this.order} ${selectionKey(selection)}`, async () => {
      const { groups, complete } = await visit.graph.values(selection, Infinity, this.order);
      const taxonomy = complete ? await visit.graph.valueTaxonomy(selection, step) : undefined;
      return taxonomy && { groups, taxonomy, positions: new Map(groups.map(({ term }, i) => [termKey(term), i])) };
    });
  }

  private pick({ groups, positions }: ValueTree, keys: ReadonlySet<string>): Listed<Feature> {
    const picked = [...keys].flatMap((key) => positions.get(key) ?? []).sort((a, b) => a - b);
    return { entries: picked.map((position) => this.feature(groups[position] as Counted)), complete: true };
  }

  private feature({ term, count }: Counted): Feature {
    return new Feature(this.place, along(this.chain, named(term)), count, this.offeredAt);
  }
}

/** A box as one `values` field lists it. */
class ValueList implements List<Feature> {
  private readonly box: ValueBox;
  private readonly search: string | undefined;
  private readonly ticked = once(() =>
    this.options.multiSelect ? this.box.ticked(this.search, this.options.forgiving) : [],
  );

  constructor(
    private readonly feature: Feature,
    private readonly options: ValueOptions,
  ) {
    const chain = openChain(feature.query, 'values');
    const place = options.multiSelect ? feature.offeredAt.withoutTicks(chain) : feature.place;
    this.box = new ValueBox(place, chain, feature.offeredAt, options.orderBy);
    this.search = searchText(options.search);
  }

  identity(): unknown[] {
    const { roots, refining, multiSelect, orderBy, forgiving } = this.options;
    const languages = orderBy === 'count' && !forgiving ? [] : this.feature.place.visit.languages();
    return [
      'values',
      this.feature.address,
      roots,
      refining,
      multiSelect,
      this.search,
      forgiving ? 'best' : orderBy,
      languages,
    ];
  }

  async window(offset: number, limit: number): Promise<Listed<Feature>> {
    const needed = offset + limit;
    // There is no telling how many values are left out as shared or too long.
    for (let size = needed; ; size *= GROWTH) {
      const [ticked, { entries, complete }] = await Promise.all([this.ticked(), this.candidates(size)]);
      const tickedKeys = new Set(ticked.map(({ query }) => queryKey(query)));
      const unticked = ticked.length > 0 ? entries.filter(({ query }) => !tickedKeys.has(queryKey(query))) : entries;
      const others = this.options.refining ? await onlyRefining(unticked) : unticked;
      const kept = withRoom({ entries: [...ticked, ...others], complete }, needed);
      if (kept.entries.length >= needed || entries.length < size) return kept;
    }
  }

  async count(): Promise<Count> {
    if (this.rootStep || this.options.refining) return countOfListed(await this.window(0, Infinity));
    const { box, search } = this;
    const total =
      search && this.options.forgiving ? box.forgiven(0, search).then((found) => found.total) : box.count(search);
    const [ticked, { value, exact }] = await Promise.all([this.ticked(), total]);
    return { value: value + ticked.filter(({ count }) => count.value === 0).length, exact };
  }

  private get rootStep(): Property | undefined {
    return this.options.roots ? this.box.step : undefined;
  }

  private candidates(size: number): Promise<Listed<Feature>> {
    const { box, rootStep, search } = this;
    if (search && this.options.forgiving) return box.forgiven(size, search, rootStep && not(restriction(rootStep)));
    if (!rootStep) return box.first(size, undefined, search);
    return search ? box.first(size, not(restriction(rootStep)), search) : box.roots(rootStep, size);
  }
}

export function valuesPage(feature: Feature, options: ValueOptions): Promise<Page<Feature>> {
  return pageOf(feature.place.visit, options, new ValueList(feature, options));
}
