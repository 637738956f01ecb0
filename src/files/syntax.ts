/** "turtle" covers N-Triples, N-Quads, TriG and N3. */
export type Syntax = 'turtle' | 'rdf-xml' | 'json-ld' | 'catalog';

const XML = /^<(?:\?xml|!--|!DOCTYPE|[^\s<>/]+\s+[^\s<>="']+\s*=|rdf:RDF>)/;
const XML_PROLOG = /^(?:\s|<!--(?:(?!-->).)*-->|<(?:\?|!DOCTYPE)[^>]*>)*/s;
const CATALOG = /^<(?:\w+:)?catalog\s[^>]*["']urn:oasis:names:tc:entity:xmlns:xml:catalog["']/;
/** A first key, or nothing but brackets. TriG and Turtle may start with a bracket too. */
const JSON_START = /^(?:\[\s*)*\{\s*(?:"|\}\s*[,\]])|^[[\]{}\s]+$/;
const BROKEN_JSON_START = /^(?:\[\s*)*\{\s*[^\s<_]|^\/[/*]/;

/** By content, as extensions are often wrong. */
export function syntaxOf(head: string, extension: string): Syntax {
  const start = head.trimStart();
  if (XML.test(start)) return CATALOG.test(start.replace(XML_PROLOG, '')) ? 'catalog' : 'rdf-xml';
  const isJson = JSON_START.test(start) || (extension.startsWith('json') && BROKEN_JSON_START.test(start));
  return isJson ? 'json-ld' : 'turtle';
}
