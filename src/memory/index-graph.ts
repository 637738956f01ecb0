import { getOrCreate } from '../collections.ts';
import { GatewayError } from '../errors.ts';
import type {
  BlankItem,
  Count,
  Counted,
  FoundValue,
  Groups,
  Item,
  Listed,
  MeasureValue,
  PropertyValues,
  Statement,
  Statistics,
  Triple,
} from '../graph/answers.ts';
import type { Graph } from '../graph/graph.ts';
import {
  type HierarchyKind,
  type ItemOrder,
  MAX_STATEMENTS,
  type Selection,
  selectionKey,
  type ValueOrder,
  type ValueSelection,
  type Window,
} from '../graph/questions.ts';
import type { WordSearch } from '../graph/word-search.ts';
import type { Chain } from '../lisql/chain.ts';
import type { FacetKind } from '../lisql/facets.ts';
import { type Measure, named, type Property, property, type Query, restriction } from '../lisql/tree.ts';
import type { Hierarchy } from '../ontology/hierarchy.ts';
import type { Label } from '../rdf/labels.ts';
import type { NamedTerm } from '../rdf/terms.ts';
import { andThen, inSlices, type Runner, SLICE, type Work } from '../runtime/work.ts';
import { reachedFrom } from './answers/chains.ts';
import { countFromFacets, facetCounts } from './answers/facet-counts.ts';
import { foundValues } from './answers/found-values.ts';
import { measureStatistics, measureValues } from './answers/measures.ts';
import { Ordering, valuesOfChain } from './answers/ordering.ts';
import { type Holding, holdingsOf, statementsOf, triplesOf, withListsOpened } from './answers/statements.ts';
import { statisticsOf } from './answers/statistics.ts';
import type { Counts } from './answers/tally.ts';
import { HIERARCHIES, hasLevels, taxonomyOf } from './answers/taxonomies.ts';
import { valueCounts } from './answers/value-counts.ts';
import { extensionOf, measurerOf } from './evaluation/planner.ts';
import { stepAlong } from './evaluation/steps.ts';
import { between, type IdSet, lowerBound, only } from './id-set.ts';
import type { Memory } from './memory.ts';
import { IndexWordSearch } from './search/index-word-search.ts';
import { byForgivingRelevance } from './search/relevance.ts';
import { positionsOfLargest, sequence } from './sorting.ts';
import type { LabelColumns } from './text/label-columns.ts';
import { Labeller } from './text/labeller.ts';
import { found } from './text/search.ts';

const exactly = (value: number): Count => ({ value, exact: true });

/** Answers one operation's questions from the index. */
export class IndexGraph implements Graph {
  private readonly labellers = new Map<string, Labeller>();
  private readonly labeller: Labeller;
  private readonly ordering: Ordering;

  constructor(
    private readonly memory: Memory,
    private readonly labelColumns: LabelColumns,
    languages: readonly string[],
    private readonly run: Runner,
  ) {
    this.labeller = new Labeller(memory, labelColumns, languages);
    this.ordering = new Ordering(memory, this.labeller);
  }

  hasItems(items: Query): Promise<boolean> {
    return this.run(andThen(extensionOf(this.memory, items), (members) => members.length > 0));
  }

  count(selection: Selection): Promise<Count> {
    return this.run(this.size(selection));
  }

  items(selection: Selection, order: ItemOrder, { offset, limit }: Window): Promise<Listed<Item>> {
    const page = (ids: Uint32Array) => ({ entries: this.itemsOf(ids.subarray(offset)), from: offset, complete: true });
    return this.run(andThen(this.firstItems(selection, order, offset + limit), page));
  }

  facets(selection: Selection, kind: FacetKind): Promise<Groups> {
    return this.run(this.facetGroups(selection, kind));
  }

  values(selection: ValueSelection, limit: number, order: ValueOrder = 'count'): Promise<Groups> {
    return this.run(this.valueGroups(selection, limit, order));
  }

  valueCount(selection: ValueSelection): Promise<Count> {
    return this.run(andThen(valueCounts(this.memory, selection), ({ ids }) => exactly(ids.length)));
  }

  statistics(selection: ValueSelection): Promise<Statistics> {
    return this.run(statisticsOf(this.memory, this.labeller, selection));
  }

  measureStatistics(items: Query, measure: Measure): Promise<Statistics> {
    return this.run(measureStatistics(this.memory, items, measure));
  }

  async measureValues(items: Query, measure: Measure): Promise<Listed<MeasureValue>> {
    return { entries: await this.run(measureValues(this.memory, items, measure)), complete: true };
  }

  async measureOf(item: Item, measure: Measure): Promise<number | undefined> {
    const { memory } = this;
    const nodes =
      item.termType === 'BlankNode'
        ? only((item as IndexedBlank).id)
        : await this.run(extensionOf(memory, named(item)));
    const [number] = await this.run(measurerOf(memory).numbersOf(measure, nodes));
    return Number.isNaN(number) ? undefined : number;
  }

  valuesCalled(items: Query, search: string, limit: number): Promise<Listed<FoundValue>> {
    return this.run(
      andThen(foundValues(this.memory, items, search, limit), (entries) => ({ entries, complete: true })),
    );
  }

  get words(): WordSearch {
    const idOf = (item: Item) => (item.termType === 'BlankNode' ? (item as IndexedBlank).id : this.memory.idOf(item));
    return new IndexWordSearch(this.memory, this.labeller.languages, this.run, idOf);
  }

  async valueTaxonomy(selection: ValueSelection, step: Property): Promise<Hierarchy> {
    const { memory } = this;
    const taxonomy = memory.result(`taxonomy ${selectionKey(selection)}`, function* () {
      const { ids } = yield* valueCounts(memory, selection);
      return yield* taxonomyOf(memory, ids, (yield* stepAlong(memory, step)).column);
    });
    return (await this.run(taxonomy)).hierarchy;
  }

  async formsTaxonomy(iri: string): Promise<boolean> {
    const { memory } = this;
    const verdict = memory.result(`levels ${iri}`, function* () {
      return yield* hasLevels((yield* stepAlong(memory, property(iri))).column);
    });
    return (await this.run(verdict)).hasLevels;
  }

  async valuesOf(term: NamedTerm, chain: Chain, limit: number): Promise<Item[]> {
    const values = await this.run(extensionOf(this.memory, reachedFrom(named(term), chain)));
    return this.itemsOf(await this.run(this.ordering.byRank(values, limit, { order: 'value' })));
  }

  async statements(term: NamedTerm, direction: 'forward' | 'inverse'): Promise<Statement[]> {
    const id = this.memory.idOf(term);
    if (id === undefined) return [];
    const count = holdingsOf(this.memory, id, direction).reduce((sum, { values }) => sum + values.length, 0);
    if (count < MAX_STATEMENTS) return statementsOf(this.memory, id, direction);
    throw new GatewayError('LIMIT', `${term.value} stands in too many triples to serve as an example.`);
  }

  async properties(term: NamedTerm, direction: 'forward' | 'inverse'): Promise<PropertyValues[]> {
    const id = this.memory.idOf(term);
    const holdings = id === undefined ? [] : holdingsOf(this.memory, id, direction);
    return holdings.map((holding) => this.propertyValues(holding, direction));
  }

  label(item: Item, languages: readonly string[]): string {
    const labeller =
      languages === this.labeller.languages
        ? this.labeller
        : getOrCreate(this.labellers, languages.join(), () => new Labeller(this.memory, this.labelColumns, languages));
    return item.termType === 'BlankNode' ? labeller.ofId((item as IndexedBlank).id) : labeller.ofTerm(item);
  }

  /** Whether a blank node came from this index. No other index can label it. */
  gave(item: BlankItem): boolean {
    return (item as Partial<IndexedBlank>).memory === this.memory;
  }

  async labels(iri: string): Promise<readonly Label[]> {
    const id = this.memory.index.dictionary.idOfIri(iri);
    return id === undefined ? [] : this.labeller.all(id);
  }

  async hierarchy(kind: HierarchyKind): Promise<Hierarchy> {
    return (await this.run(this.memory.table(HIERARCHIES[kind]))).hierarchy;
  }

  async triples(wanted: { predicates: string[]; types: string[] }, limit: number): Promise<Triple[]> {
    const triples = await this.run(triplesOf(this.memory, wanted, limit));
    if (triples.length >= limit) throw new GatewayError('LIMIT', `The ontology has over ${limit} statements.`);
    return triples;
  }

  private *members({ items, search }: Selection): Work<IdSet> {
    const members = yield* extensionOf(this.memory, items);
    return search ? yield* found(this.memory, members, search) : members;
  }

  private *size(selection: Selection): Work<Count> {
    const known = selection.search ? undefined : yield* countFromFacets(this.memory, selection.items);
    return exactly(known ?? (yield* this.members(selection)).length);
  }

  private *firstItems(selection: Selection, order: ItemOrder, count: number): Work<Uint32Array> {
    const { ordering } = this;
    if (order.by === 'relevance' && !order.isForgiving && order.text === selection.search) {
      const unsearched = yield* extensionOf(this.memory, selection.items);
      const best = yield* ordering.calledByRelevance(unsearched, count, order.text);
      // Only a blank node can be found without being called so.
      const hasBlanks = (unsearched.at(-1) ?? 0) >= this.memory.index.dictionary.firstBlank;
      if (best.length >= count || !hasBlanks) return best;
    }
    const members = yield* this.members(selection);
    switch (order.by) {
      case 'default':
        return members.subarray(0, Math.min(count, members.length));
      case 'label':
        return yield* ordering.byRank(members, count, { order: 'label' });
      case 'value':
        return yield* ordering.byRank(members, count, { order: 'value', descending: order.descending });
      case 'relevance':
        if (!order.isForgiving) return yield* ordering.byRelevance(members, count, order.text);
        return yield* byForgivingRelevance(this.memory, members, count, {
          text: order.text,
          reach: 'text',
          languages: this.labeller.languages,
        });
      case 'keys':
        return yield* ordering.byKeys(members, count, order.keys);
    }
  }

  private *facetGroups(selection: Selection, kind: FacetKind): Work<Groups> {
    const counted = yield* facetCounts(this.memory, selection, kind);
    return yield* this.groupsAt(counted, sequence(counted.ids.length));
  }

  private *valueGroups(selection: ValueSelection, limit: number, order: ValueOrder): Work<Groups> {
    const counted = yield* valueCounts(this.memory, selection);
    const { ids, counts } = counted;
    if (order === 'count') return yield* this.groupsAt(counted, yield* positionsOfLargest(counts, limit));
    const first = yield* this.ordering.byRank(ids, limit, {
      order,
      universe: valuesOfChain(this.memory, selection.chain),
    });
    return yield* this.groupsAt(
      counted,
      first.map((id) => lowerBound(ids, id)),
    );
  }

  private *groupsAt({ ids, counts }: Counts, positions: Uint32Array): Work<Groups> {
    const groups: Counted[] = [];
    yield* inSlices(positions.length, SLICE.costly, (from, to) => {
      for (let i = from; i < to; i++) {
        const position = positions[i] as number;
        const term = this.memory.index.dictionary.listedTerm(ids[position] as number) as NamedTerm;
        groups.push({ term, count: exactly(counts[position] as number) });
      }
    });
    return { groups, complete: true };
  }

  private propertyValues({ property: iri, values }: Holding, direction: 'forward' | 'inverse'): PropertyValues {
    const { memory } = this;
    const { plain, members } =
      direction === 'forward' ? withListsOpened(memory, values) : { plain: values, members: [] };
    const namedValues = between(plain, 0, memory.index.dictionary.firstBlank);
    const inValueOrder = (limit: number) => {
      const universe = valuesOfChain(memory, [restriction(property(iri, direction))]);
      return this.run(this.ordering.byRank(namedValues, limit, { order: 'value', universe }));
    };
    return {
      property: iri,
      count: exactly(plain.length + members.length),
      isComplete: async () => true,
      values: async (limit) => {
        const first = namedValues.length > 1 ? await inValueOrder(limit) : namedValues;
        const blanks = plain.subarray(namedValues.length, namedValues.length + limit);
        return this.itemsOf([...first, ...members.slice(0, limit), ...blanks].slice(0, limit));
      },
    };
  }

  private itemsOf(ids: ArrayLike<number>): Item[] {
    const { dictionary } = this.memory.index;
    const items: Item[] = [];
    for (let i = 0; i < ids.length; i++) {
      const id = ids[i] as number;
      items.push(id < dictionary.firstBlank ? (dictionary.listedTerm(id) as NamedTerm) : this.blankItem(id));
    }
    return items;
  }

  private blankItem(id: number): IndexedBlank {
    const statements = async () =>
      statementsOf(this.memory, id, 'forward').map((one) =>
        one.term.termType === 'BlankNode' ? { ...one, node: this.blankItem(one.id) } : one,
      );
    return { termType: 'BlankNode', id, memory: this.memory, value: `b${id}`, statements };
  }
}

interface IndexedBlank extends BlankItem {
  readonly id: number;
  readonly memory: Memory;
}
