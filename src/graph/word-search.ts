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

/** The first values of a box that a search finds, and how many there are. */
export interface FoundValues extends Groups {
  readonly total: Count;
}

/**
 * Forgiving search. A term's *names* are its labels and other names; for a literal its text, and for an IRI without a
 * label its local name. Ranking is for the operation's languages.
 *
 * It needs a word index. Where none holds what a question reads, the answer is undefined. `items` and `features` then
 * still give some of what `called` cannot find: what has another name, or is blank, with the words as they are spelled.
 */
export interface WordSearch {
  /** Whether a word index holds these items and their values, so that a search among them is forgiving and cheap. */
  isIndexed(items: Query): boolean;

  /** The penalty of each term, or undefined for one whose names do not answer the text. */
  penalties(terms: readonly NamedTerm[], text: string): Promise<(number | undefined)[] | undefined>;

  /** The first `limit` values of a box whose names answer the text, best first. */
  values(selection: ValueSelection, text: string, limit: number): Promise<FoundValues | undefined>;

  /** The best `limit` named items whose names answer the text. A literal that names another item is left out. */
  items(items: Query, text: string, limit: number): Promise<NamedFeature[]>;

  /**
   * The best `limit` values of the items, under any property, whose names answer the text. Up to as many blank values
   * follow. They are found by their own texts, as in `author : name : "Ann Moss"`. Only the index of a whole graph has
   * the values of inverse properties.
   */
  features(items: Query, text: string, limit: number, options?: { isForwardOnly: boolean }): Promise<NamedFeature[]>;

  /** The texts of an item that have a word of the search. */
  textsFound(item: Item, text: string): Promise<ItemText[] | undefined>;
}
