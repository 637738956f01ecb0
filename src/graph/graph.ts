import type { Chain } from '../lisql/chain.ts';
import type { FacetKind } from '../lisql/facets.ts';
import type { Measure, Property, Query } from '../lisql/tree.ts';
import type { Hierarchy } from '../ontology/hierarchy.ts';
import type { Label } from '../rdf/labels.ts';
import type { NamedTerm } from '../rdf/terms.ts';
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
} from './answers.ts';
import type { HierarchyKind, ItemOrder, Selection, ValueOrder, ValueSelection, Window } from './questions.ts';
import type { WordSearch } from './word-search.ts';

/**
 * All that navigation asks of the data, in one operation. `memory/` answers from the index, always exactly.
 * `remote/` answers through SPARQL, and `dataset/routing/` chooses between that and a sample. `remote/` puts like questions that are asked at the same
 * moment into one request, so ask about all the rows of a page before awaiting any.
 */
export interface Graph {
  /**
   * Says that the class is that of a place. Questions about this class and its narrowings then go to the same sample
   * or the same part of a large graph, so that the figures of a page agree.
   */
  notePlace?(items: Query): void;

  /** The safety check, which is never answered from a sample. `isShown` says that more questions on the class follow. */
  hasItems(items: Query, isShown?: boolean): Promise<boolean>;

  /** The number of items of a selection without a chain. */
  count(selection: Selection): Promise<Count>;

  /** A window on the items of a selection without a chain. */
  items(selection: Selection, order: ItemOrder, window: Window): Promise<Listed<Item>>;

  /**
   * How many items have each class, property or inverse property at the selection's end, those that follow from the
   * hierarchies included. If the answer is not complete, an effort is made to include those that are called `sought`.
   */
  facets(selection: Selection, kind: FacetKind, sought?: string): Promise<Groups>;

  /** At least the first `limit` named values, which may be infinite. By default they are in the order of their counts. */
  values(selection: ValueSelection, limit: number, order?: ValueOrder): Promise<Groups>;

  /** The number of named values. */
  valueCount(selection: ValueSelection): Promise<Count>;

  /** For a row of a box, `items` is the place and that feature; for a term, it is that term alone. */
  statistics(selection: ValueSelection): Promise<Statistics>;

  /** Over the members of the class that have the measure. */
  measureStatistics(items: Query, measure: Measure): Promise<Statistics>;

  /** The different numbers that the measure has among the members, in no order. If partial, the counts are lower bounds. */
  measureValues(items: Query, measure: Measure): Promise<Listed<MeasureValue>>;

  /** Undefined if the item has none. Through SPARQL, fails with NOT_APPLICABLE for a blank node that cannot be found again. */
  measureOf(item: Item, measure: Measure): Promise<number | undefined>;

  /**
   * The named values that the items have, under any property and in either direction, and that are called `search`.
   * They go by relevance, and then by falling count.
   */
  valuesCalled(items: Query, search: string, limit: number): Promise<Listed<FoundValue>>;

  /** The questions of a forgiving search. */
  readonly words: WordSearch;

  /** How one step of a property orders the selection's values, by their keys. Undefined if that is too much to get. */
  valueTaxonomy(selection: ValueSelection, step: Property): Promise<Hierarchy | undefined>;

  /** Whether the property, with those below it, takes two steps in a row that do not lead straight back. */
  formsTaxonomy(property: string): Promise<boolean>;

  /** The first of what the chain leads to from one term, in value order, with blank nodes last. */
  valuesOf(term: NamedTerm, chain: Chain, limit: number): Promise<Item[]>;

  /** All such values. Undefined, or missing, where `items` and `count` should be asked instead. */
  allValuesOf?(term: NamedTerm, chain: Chain): Promise<Item[] | undefined>;

  /** All the stated triples that leave, or reach, a term. Fails with LIMIT if they are thousands. */
  statements(term: NamedTerm, direction: 'forward' | 'inverse'): Promise<Statement[]>;

  /** The stated properties that leave, or reach, a term, in the order of their IRIs, however many triples it is in. */
  properties(term: NamedTerm, direction: 'forward' | 'inverse'): Promise<PropertyValues[]>;

  /** The text that stands for an item. It is no promise where it is at hand, as a page asks for hundreds. */
  label(item: Item, languages: readonly string[]): string | Promise<string>;

  /** The labels of an IRI: at least those in the operation's languages or, if it has none such, the others. */
  labels(iri: string): Promise<readonly Label[]>;

  /** A hierarchy that is right about all that lies above, or below, these IRIs. */
  hierarchy(kind: HierarchyKind, iris: readonly string[], way: 'above' | 'below'): Promise<Hierarchy>;

  /** The triples that have one of the predicates, or state one of the types. Fails with LIMIT from `limit` on. */
  triples(wanted: { readonly predicates: string[]; readonly types: string[] }, limit: number): Promise<Triple[]>;
}
