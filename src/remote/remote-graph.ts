import { GatewayError } from '../errors.ts';
import type {
  Count,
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
import type { HierarchyKind, ItemOrder, Selection, ValueOrder, ValueSelection, Window } from '../graph/questions.ts';
import type { WordSearch } from '../graph/word-search.ts';
import type { Chain } from '../lisql/chain.ts';
import type { FacetKind } from '../lisql/facets.ts';
import type { Measure, Property, Query } from '../lisql/tree.ts';
import type { Hierarchy } from '../ontology/hierarchy.ts';
import type { Label } from '../rdf/labels.ts';
import type { NamedTerm } from '../rdf/terms.ts';
import { axiomsQuery } from '../sparql/queries/lookup-queries.ts';
import type { Direction } from '../sparql/queries/search-queries.ts';
import { facetCounts } from './features/facet-counts.ts';
import { measureStatistics, measureValues } from './features/measures.ts';
import { statisticsOf } from './features/statistics.ts';
import { formsTaxonomy, valueTaxonomy } from './features/taxonomies.ts';
import { numberOfValues, valueList } from './features/value-counts.ts';
import { valuesCalled } from './features/values-called.ts';
import { hierarchyAround } from './hierarchies.ts';
import { countOf, sharedCount } from './items/counts.ts';
import { noteFeatures } from './items/intersections.ts';
import { itemList } from './items/lists.ts';
import { hasItems } from './items/safety.ts';
import { RemoteWordSearch } from './remote-word-search.ts';
import { labelOf, labelsOf } from './terms/labels.ts';
import { measureOfItem } from './terms/measures.ts';
import { propertiesOf, statementsOf } from './terms/properties.ts';
import { valuesOfTerm } from './terms/values.ts';
import { cutShort } from './transport/answers.ts';
import type { Session } from './transport/session.ts';

/**
 * Answers by compiled SPARQL. An answer is exact unless it meets a row cap or a bound, and then it is marked. A question
 * that is too costly fails with ENDPOINT_TIMEOUT; `dataset/routing/` then turns to a sample.
 */
export class RemoteGraph implements Graph {
  readonly words: WordSearch;

  constructor(private readonly session: Session) {
    this.words = new RemoteWordSearch(session);
  }

  hasItems(items: Query, isShown?: boolean): Promise<boolean> {
    return this.ask((session) => hasItems(session, items, isShown));
  }

  count(selection: Selection): Promise<Count> {
    return this.ask(async (session) => (await sharedCount(session, selection)) ?? countOf(session, selection));
  }

  items(selection: Selection, order: ItemOrder, window: Window): Promise<Listed<Item>> {
    noteFeatures(this.session, selection.items);
    return this.ask((session) => itemList(session, selection, order, window));
  }

  facets(selection: Selection, kind: FacetKind): Promise<Groups> {
    return this.ask((session) => facetCounts(session, selection, kind));
  }

  values(selection: ValueSelection, limit: number, order: ValueOrder = 'count'): Promise<Groups> {
    return this.ask((session) => valueList(session, selection, limit, order));
  }

  valueCount(selection: ValueSelection): Promise<Count> {
    return this.ask((session) => numberOfValues(session, selection));
  }

  statistics(selection: ValueSelection): Promise<Statistics> {
    return this.ask((session) => statisticsOf(session, selection));
  }

  measureStatistics(items: Query, measure: Measure): Promise<Statistics> {
    return this.ask((session) => measureStatistics(session, items, measure));
  }

  measureValues(items: Query, measure: Measure): Promise<Listed<MeasureValue>> {
    return this.ask((session) => measureValues(session, items, measure));
  }

  measureOf(item: Item, measure: Measure): Promise<number | undefined> {
    return this.ask((session) => measureOfItem(session, item, measure));
  }

  valuesCalled(items: Query, search: string, limit: number): Promise<Listed<FoundValue>> {
    return this.ask((session) => valuesCalled(session, items, search, limit));
  }

  valueTaxonomy(selection: ValueSelection, step: Property): Promise<Hierarchy | undefined> {
    return this.ask((session) => valueTaxonomy(session, selection, step));
  }

  formsTaxonomy(property: string): Promise<boolean> {
    return formsTaxonomy(this.session, property);
  }

  async valuesOf(term: NamedTerm, chain: Chain, limit: number): Promise<Item[]> {
    return (await valuesOfTerm(this.session, term, chain)).entries.slice(0, limit);
  }

  async allValuesOf(term: NamedTerm, chain: Chain): Promise<Item[] | undefined> {
    // A literal may come back in another spelling, under which its values would not be found.
    const values = term.termType === 'Literal' ? undefined : await valuesOfTerm(this.session, term, chain);
    return values?.complete ? [...values.entries] : undefined;
  }

  statements(term: NamedTerm, direction: Direction): Promise<Statement[]> {
    return statementsOf(this.session, term, direction);
  }

  properties(term: NamedTerm, direction: Direction): Promise<PropertyValues[]> {
    return propertiesOf(this.session, term, direction);
  }

  label(item: Item, languages: readonly string[]): string | Promise<string> {
    return labelOf(this.session, item, languages);
  }

  labels(iri: string): Promise<readonly Label[]> {
    return labelsOf(this.session, iri, this.session.languages);
  }

  hierarchy(kind: HierarchyKind, iris: readonly string[], way: 'above' | 'below'): Promise<Hierarchy> {
    return hierarchyAround(this.session, kind, iris, way);
  }

  /** They are read in one answer, so that their blank nodes fit together. */
  async triples(wanted: { predicates: string[]; types: string[] }, limit: number): Promise<Triple[]> {
    const { rows, complete } = await this.session.rows(axiomsQuery(wanted, limit));
    if (!complete) throw cutShort('the ontology');
    if (rows.length >= limit) throw new GatewayError('LIMIT', `The ontology has over ${limit} statements.`);
    return rows.flatMap(({ item, key, other }) =>
      item && key && other ? [{ subject: item, predicate: key.value, object: other }] : [],
    );
  }

  /** For a question whose queries may list classes or items, and so be too long for the endpoint. */
  private ask<T>(question: (session: Session) => Promise<T>): Promise<T> {
    return this.session.terseIfNeeded(() => question(this.session));
  }
}
