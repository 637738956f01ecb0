import { decodeHTML } from 'entities/decode';
import type { Literal } from './terms.ts';
import { RDF } from './vocabulary.ts';

const MARKUP_TYPES: readonly string[] = [`${RDF}HTML`, `${RDF}XMLLiteral`];

/** Comments, and the elements whose content is not for reading. One that is never closed runs to the end. */
const UNREAD = /<!--[\s\S]*?(?:-->|$)|<(script|style)\b[\s\S]*?(?:<\/\1\s*>|$)/gi;
/** A quoted attribute may hold a `>`. No part matches a `<`, so a tag that is never closed is given up at the next one. */
const TAG = /<\/?([a-z][\w:-]*)(?=[\s/>])(?:"[^"<]*"|'[^'<]*'|[^<>"'])*>/gi;
/** Elements that part the words on either side of them. */
const BLOCK = /^(?:p|br|div|li|ul|ol|d[dlt]|t[dhr]|table|h[1-6r]|blockquote|pre|section)$/i;

export const isMarkup = ({ datatype }: Literal): boolean => MARKUP_TYPES.includes(datatype.value);

/** `<p>Salt &amp; <b>sand</b></p>` is "Salt & sand". The result is plain text, and must be escaped like any other. */
export function withoutMarkup(html: string): string {
  const text = html.replace(UNREAD, '').replace(TAG, (_, name) => (BLOCK.test(name) ? ' ' : ''));
  return decodeHTML(text).replace(/\s+/g, ' ').trim();
}

/** What a reader is shown of a literal. */
export const shownText = (term: Literal): string => (isMarkup(term) ? withoutMarkup(term.value) : term.value);
