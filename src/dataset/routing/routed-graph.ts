import { uniqueBy } from '../../collections.ts';
import type {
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
} from '../../graph/answers.ts';
import type { Graph } from '../../graph/graph.ts';
import type { HierarchyKind, ItemOrder, Selection, ValueOrder, ValueSelection, Window } from '../../graph/questions.ts';
import type { WordSearch } from '../../graph/word-search.ts';
import { along, type Chain } from '../../lisql/chain.ts';
import { type FacetKind, facetOf } from '../../lisql/facets.ts';
import { measureKey } from '../../lisql/key.ts';
import { type Measure, named, type Property, property, type Query, restriction } from '../../lisql/tree.ts';
import { hasVariables } from '../../lisql/variables.ts';
import type { Hierarchy } from '../../ontology/hierarchy.ts';
import type { Label } from '../../rdf/labels.ts';
import { type NamedTerm, iri as namedNode, termKey } from '../../rdf/terms.ts';
import { isSkolem } from '../../rdf/unlabelled.ts';
import { ifInTime } from '../../remote/bounds.ts';
import { facetsCalled } from '../../remote/features/facets-called.ts';
import { valuesLookedUp } from '../../remote/features/values-called.ts';
import { aboutLookedUp } from '../../remote/reading-names.ts';
import { RemoteGraph } from '../../remote/remote-graph.ts';
import { propertiesOf } from '../../remote/terms/properties.ts';
import type { Session } from '../../remote/transport/session.ts';
import type { Need } from '../parts/on-demand/covers.ts';
import { ALL_LABELS, NEEDS_OF_PAGE, needsOfOrder } from './needs.ts';
import { MAX_NOTED, Offers } from './offers.ts';
import type { PartsAtHand } from './parts-at-hand.ts';
import { RoutedWordSearch } from './routed-word-search.ts';
import { Router } from './router.ts';

/** A list this short only gives examples of a class, as on the explorer's first screen, and is not worth fetching a part. */
const MAX_EXAMPLES = 10;

const isSample = (selection: Selection): boolean => 'isSample' in selection;
const atLeast = <T extends { exact: boolean }>(figures: T): T => ({ ...figures, exact: false });
const withLowerBound = <T extends Counted>(counted: T): T => ({ ...counted, count: atLeast(counted.count) });
const partialGroups = ({ groups }: Groups): Groups => ({ groups: groups.map(withLowerBound), complete: false });

/** The graph behind an endpoint. It describes each question to the `Router`, which chooses who answers it. */
export class RoutedGraph implements Graph {
  readonly words: WordSearch;
  private readonly remote: Graph;
  private readonly router: Router;
  private readonly offers: Offers;

  constructor(
    private readonly session: Session,
    private readonly parts?: PartsAtHand,
  ) {
    this.remote = new RemoteGraph(session);
    this.words = new RoutedWordSearch(this.remote.words, parts);
    this.router = new Router(session, this.remote, parts);
    this.offers = new Offers(session.source.cache);
  }

  get retryAfterMs(): number | undefined {
    return this.router.retryAfterMs;
  }

  notePlace(items: Query): void {
    this.router.notePlace(items);
  }

  async hasItems(items: Query, isShown?: boolean): Promise<boolean> {
    const held = this.parts?.exactly({ selection: { items } });
    if (held) return held.graph.hasItems(held.selection.items);
    return this.offers.prove(items) || this.remote.hasItems(await this.forEndpoint(items), isShown);
  }

  async count(selection: Selection): Promise<Count> {
    const count = await this.router.answer({
      name: 'count',
      selection,
      ask: (graph, own) => graph.count(own),
      partial: atLeast<Count>,
    });
    if (count.value > 0) this.offers.note(selection.items);
    return count;
  }

  items(selection: Selection, order: ItemOrder, window: Window): Promise<Listed<Item>> {
    return this.router.answer<Listed<Item>, Selection>({
      name: `items ${JSON.stringify(order)}`,
      needs: needsOfOrder(order),
      showsPlace: window.limit > MAX_EXAMPLES,
      selection,
      ask: (graph, own) => graph.items(own, order, window),
      partial: (list) => ({ ...list, complete: false }),
    });
  }

  async facets(selection: Selection, kind: FacetKind, sought?: string): Promise<Groups> {
    const { session } = this;
    const { groups, complete } = await this.router.answer({
      name: `facets ${kind}`,
      needs: [{ chain: selection.chain, reads: kind }],
      showsPlace: true,
      selection,
      ask: (graph, own) => graph.facets(own, kind),
      partial: partialGroups,
    });
    const lookUp = async (text: string) =>
      facetsCalled(session, { ...selection, items: await this.forEndpoint(selection.items) }, kind, text);
    const found = complete || !sought ? [] : await session.terseIfNeeded(() => lookUp(sought));
    const all = uniqueBy([...found, ...groups], ({ term }) => term.value);
    this.noteOffers(selection, all, ({ term }) => facetOf(kind, term.value));
    return { groups: all, complete };
  }

  async values(selection: ValueSelection, limit: number, order: ValueOrder = 'count'): Promise<Groups> {
    const values = await this.router.answer({
      name: `values ${order}`,
      needs: order === 'count' ? [] : [{ chain: selection.chain, reads: 'label' }],
      showsPlace: true,
      selection,
      ask: (graph, own) => graph.values(own, limit, order),
      partial: partialGroups,
    });
    this.noteOffers(selection, values.groups, ({ term }) => named(term));
    return values;
  }

  valueCount(selection: ValueSelection): Promise<Count> {
    return this.router.answer({
      name: 'value count',
      selection,
      ask: (graph, own) => graph.valueCount(own),
      partial: atLeast<Count>,
    });
  }

  statistics(selection: ValueSelection): Promise<Statistics> {
    return this.router.answer({
      name: 'statistics',
      // Without numbers, the least and the greatest value go by label.
      needs: [{ chain: selection.chain, reads: 'label' }],
      selection,
      ask: (graph, own) => graph.statistics(own),
      partial: atLeast<Statistics>,
    });
  }

  measureStatistics(items: Query, measure: Measure): Promise<Statistics> {
    return this.router.answer({
      name: `measure statistics ${measureKey(measure)}`,
      needs: [{ reads: measure }],
      selection: { items },
      ask: (graph, own) => graph.measureStatistics(own.items, measure),
      partial: atLeast<Statistics>,
    });
  }

  measureValues(items: Query, measure: Measure): Promise<Listed<MeasureValue>> {
    return this.router.answer<Listed<MeasureValue>, Selection>({
      name: `measure values ${measureKey(measure)}`,
      needs: [{ reads: measure }],
      showsPlace: true,
      selection: { items },
      ask: (graph, own) => graph.measureValues(own.items, measure),
      partial: (list) => ({ ...list, complete: false }),
    });
  }

  measureOf(item: Item, measure: Measure): Promise<number | undefined> {
    const graph = item.termType === 'BlankNode' ? this.remote : this.about([item], [{ reads: measure }]);
    return graph.measureOf(item, measure);
  }

  async valuesCalled(items: Query, search: string, limit: number): Promise<Listed<FoundValue>> {
    const found = await this.router.answer<Listed<FoundValue>, Selection>({
      name: `values called ${search}`,
      needs: [{ reads: 'INVERSE' }],
      isSearch: true,
      selection: { items },
      ask: async (graph, own) => {
        const asked = graph.valuesCalled(own.items, search, limit);
        // The look-up can still find something if even the sample cannot be searched.
        return isSample(own) ? ((await ifInTime(asked)) ?? { entries: [], complete: false }) : asked;
      },
      partial: async ({ entries }) => {
        const sought = { items: await this.forEndpoint(items), search, limit };
        return { entries: await valuesLookedUp(this.session, sought, entries.map(withLowerBound)), complete: false };
      },
    });
    this.noteOffers({ items }, found.entries, (one) =>
      restriction(property(one.property, one.direction), named(one.term)),
    );
    return found;
  }

  valueTaxonomy(selection: ValueSelection, step: Property): Promise<Hierarchy | undefined> {
    return this.router.answer<Hierarchy | undefined, ValueSelection>({
      name: 'taxonomy',
      needs: [{ chain: selection.chain, reads: restriction(step) }],
      selection,
      ask: (graph, own) => (isSample(own) ? ifInTime(graph.valueTaxonomy(own, step)) : graph.valueTaxonomy(own, step)),
      partial: () => undefined,
    });
  }

  formsTaxonomy(iri: string): Promise<boolean> {
    return this.remote.formsTaxonomy(iri);
  }

  valuesOf(term: NamedTerm, chain: Chain, limit: number): Promise<Item[]> {
    return this.about([term], [{ chain, reads: 'label' }]).valuesOf(term, chain, limit);
  }

  allValuesOf(term: NamedTerm, chain: Chain): Promise<Item[] | undefined> {
    const graph = this.about([term], [{ chain, reads: 'label' }]);
    return graph.allValuesOf ? graph.allValuesOf(term, chain) : graph.valuesOf(term, chain, Infinity);
  }

  statements(term: NamedTerm, direction: 'forward' | 'inverse'): Promise<Statement[]> {
    const reads = direction === 'forward' ? 'PROPERTY' : 'INVERSE';
    return this.about([term], [{ reads }]).statements(term, direction);
  }

  properties(term: NamedTerm, direction: 'forward' | 'inverse'): Promise<PropertyValues[]> {
    const held = direction === 'forward' && this.parts?.about([term], NEEDS_OF_PAGE, (part) => !part.hasNamedLists);
    if (held) return held.properties(term, direction);
    return this.router.exactOrFallback(
      `properties ${direction} ${termKey(term)}`,
      (graph) => graph.properties(term, direction),
      () => propertiesOf(this.session, term, direction, true),
    );
  }

  label(item: Item, languages: readonly string[]): string | Promise<string> {
    if (item.termType === 'BlankNode') {
      return (this.parts?.used().find((graph) => graph.gave(item)) ?? this.remote).label(item, languages);
    }
    // A skolem IRI is described by its own triples, as a blank node is.
    const needs: Need[] = [{ reads: isSkolem(item.value) ? 'PROPERTY' : 'label' }];
    if (languages !== this.session.languages) needs.push(ALL_LABELS);
    return (item.termType === 'Literal' ? this.remote : this.about([item], needs)).label(item, languages);
  }

  labels(iri: string): Promise<readonly Label[]> {
    return this.about([namedNode(iri)], [{ reads: 'label' }]).labels(iri);
  }

  hierarchy(kind: HierarchyKind, iris: readonly string[], way: 'above' | 'below'): Promise<Hierarchy> {
    const graph = way === 'above' && iris.length > 0 ? this.about(iris.map(namedNode), []) : this.remote;
    return graph.hierarchy(kind, iris, way);
  }

  triples(wanted: { predicates: string[]; types: string[] }, limit: number): Promise<Triple[]> {
    return this.remote.triples(wanted, limit);
  }

  private async forEndpoint(items: Query): Promise<Query> {
    return (await aboutLookedUp(this.session, items))(items);
  }

  /** A part that holds enough about these terms, or else the endpoint. */
  private about(terms: readonly NamedTerm[], needs: readonly Need[]): Graph {
    return this.parts?.about(terms, needs) ?? this.remote;
  }

  /** `endOf` gives the feature that a group stands for at the end of the selection's chain. */
  private noteOffers<T>({ items, chain = [] }: Selection, groups: readonly T[], endOf: (group: T) => Query): void {
    // A feature with a variable means something else beside other conjuncts.
    if (groups.length === 0 || hasVariables(along(chain))) return;
    const features = groups.slice(0, MAX_NOTED).map((group) => along(chain, endOf(group)));
    this.offers.note(items, features);
  }
}
