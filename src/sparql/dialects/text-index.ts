import { iri, literal } from '../../rdf/terms.ts';
import { rdf } from '../../rdf/vocabulary.ts';
import * as q from '../ast/syntax.ts';

export type TextIndex = 'none' | 'jena' | 'virtuoso';

/** Without a limit of its own, jena-text silently stops at 10,000 hits. */
const ALL_HITS = 1_000_000_000;
const SAMPLED_TRIPLES = 10_000;
const SAMPLED_TEXTS = 200;

export const TEXT = q.variable('text');

/** Virtuoso fails a whole query for one word of its `noise.txt`, and no query can read that list. */
export const refusesNoiseWords = (index: TextIndex): boolean => index === 'virtuoso';

/** Virtuoso's index tests one text. Jena's finds a node by any of its texts, without saying which. */
export const testsOneText = (index: TextIndex): boolean => index === 'virtuoso';

/** A working text index finds nothing for this. Without an index, Jena finds everything, and Virtuoso nothing. */
export const NONSENSE_WORD = 'zqxjkvwqpzfh';

/** The pieces of a search that the index is asked for. They hold no quote or backslash, which are its operators. */
export function indexedPieces(search: string, index: TextIndex): string[] {
  // Lucene keeps "l'eau" and "foo_bar" in one piece, so it must be left to split the words itself.
  const piece = index === 'jena' ? /[^"\\\s]*[\p{L}\p{N}]{2}[^"\\\s]*/gu : /[\p{L}\p{N}]{2,}/gu;
  return index === 'none' ? [] : [...new Set(search.normalize('NFC').toLowerCase().match(piece))];
}

export interface TextLookup {
  readonly index: TextIndex;
  readonly holder: q.Node;
  readonly text: q.Node;
  readonly pieces: readonly string[];
  readonly operator: 'AND' | 'OR';
}

/** Patterns for a holder that the index finds, and a text of it. */
export function textLookup(
  { index, holder, text, pieces, operator }: TextLookup,
  fresh: () => q.Variable,
): q.Pattern[] {
  const holds = q.triple(holder, fresh(), text);
  const quoted = pieces.map((piece) => `"${piece}"`).join(` ${operator} `);
  if (index !== 'jena') return [holds, q.triple(text, 'bif:contains', literal(quoted))];
  return [...luceneLookup(holder, quoted, ALL_HITS, [fresh(), fresh()]), holds];
}

/** `holder text:query (expression limit)`, with the two cells of the list written out. */
export function luceneLookup(
  holder: q.Node,
  expression: string,
  limit: number,
  [list, rest]: readonly [q.Variable, q.Variable],
): q.Pattern[] {
  return [
    q.triple(holder, 'http://jena.apache.org/text#query', list),
    q.triple(list, rdf.first, literal(expression)),
    q.triple(list, rdf.rest, rest),
    q.triple(rest, rdf.first, q.integer(limit)),
    q.triple(rest, rdf.rest, iri(rdf.nil)),
  ];
}

/** A few rows of `?text` under the property, or under any. Numbers and dates, which no index holds, are left out. */
export function someTextsQuery(property?: string): q.Select {
  const triple = q.triple(q.variable('holder'), property ?? q.variable('property'), TEXT);
  const first = q.subquery(q.select([TEXT], [triple], { limit: SAMPLED_TRIPLES }));
  const isText = q.all(q.call('isliteral', TEXT), q.call('regex', q.call('str', TEXT), '^[^0-9-]'));
  return q.select([TEXT], [first, q.filter(isText)], { limit: SAMPLED_TEXTS });
}

/** One row if the index finds any of the words or, with AND, all of them in one text. */
export function anyHitQuery(index: TextIndex, words: readonly string[], operator: 'AND' | 'OR' = 'OR'): q.Select {
  let count = 0;
  const holder = q.variable('holder');
  const lookup = { index, holder, text: TEXT, pieces: words, operator };
  const fresh = () => q.variable(`x${++count}`);
  return q.select([holder], textLookup(lookup, fresh), { limit: 1 });
}
