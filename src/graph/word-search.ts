import type { Chain } from '../lisql/chain.ts';
import type { Query } from '../lisql/tree.ts';
import type { NamedTerm } from '../rdf/terms.ts';
import type { Count, Counted, Groups, Item } from './answers.ts';
import type { ValueSelection } from './questions.ts';

/** A feature that a search finds by the name of a term in it. */
export interface NamedFeature extends Counted {
  readonly feature: Query;
  /** How well the name answers the search: see `words/penalties.ts`. */
  readonly penalty: number;
  /** Whether the term is a mere string or a file, and not a thing with a name. */
  readonly isBare: boolean;
}

/** One of the texts in which `about` looks for an item. */
export interface ItemText {
  /** From the item to the text, or to the thing that the text names. It is empty for the item's own text or local name. */
  readonly chain: Chain;
  readonly text: string;
  readonly language: string;
  /** 'link' is the label of something that the item points to. */
  readonly role: 'label' | 'otherName' | 'link' | 'text';
}

/**
 * Forgiving search, which needs a word index. A term's *names* are its labels and other names; for a literal its text,
 * and for an IRI without a label its local name. Ranking is for the operation's languages.
 */
export interface WordSearch {
  /** The penalty of each term, or undefined for one whose names do not answer the text. */
  penalties(terms: readonly NamedTerm[], text: string): Promise<(number | undefined)[]>;

  /** The first `limit` values of a box whose names answer the text, best first, and how many there are. */
  values(selection: ValueSelection, text: string, limit: number): Promise<Groups & { readonly total: Count }>;

  /** The best `limit` named items whose names answer the text. A literal that names another item is left out. */
  items(items: Query, text: string, limit: number): Promise<NamedFeature[]>;

  /**
   * The best `limit` values of the items, under any property and in either direction, whose names answer the text. Up to
   * as many blank values follow. They are found by their own texts, as in `author : name : "Ann Moss"`.
   */
  features(items: Query, text: string, limit: number): Promise<NamedFeature[]>;

  /** The texts of an item that have a word of the search. */
  textsFound(item: Item, text: string): Promise<ItemText[]>;
}
