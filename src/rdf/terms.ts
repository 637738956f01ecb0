import factory from '@rdfjs/data-model';
import type { BlankNode, Literal, NamedNode } from '@rdfjs/types';
import { xsd } from './vocabulary.ts';

export type { BlankNode, Literal, NamedNode };
/** A term that a query can name. */
export type NamedTerm = NamedNode | Literal;
export type Term = NamedTerm | BlankNode;

export const iri = (value: string): NamedNode => factory.namedNode(value);
export const blank = (label: string): BlankNode => factory.blankNode(label);
export const tagged = (value: string, language: string): Literal => factory.literal(value, language);
export const literal = (value: string, datatype: string = xsd.string): Literal => factory.literal(value, iri(datatype));

export const isNamed = (term: Term | undefined): term is NamedTerm =>
  term !== undefined && term.termType !== 'BlankNode';

/**
 * One string for each term. Keys sort in the order of item lists: IRIs, then literals by text, language and datatype.
 */
export function termKey(term: Term): string {
  if (term.termType === 'NamedNode') return `1${term.value}`;
  if (term.termType === 'BlankNode') return `3${term.value}`;
  if (term.language) return `2${term.value}\0@${term.language}`;
  return `2${term.value}\0${term.datatype.value === xsd.string ? '' : `:${term.datatype.value}`}`;
}

export function termOfKey(key: string): NamedTerm {
  if (key[0] === '1') return iri(key.slice(1));
  const end = key.lastIndexOf('\0');
  const [value, suffix] = [key.slice(1, end), key.slice(end + 2)];
  return key[end + 1] === '@' ? tagged(value, suffix) : literal(value, suffix || xsd.string);
}

export const anyTermOfKey = (key: string): Term => (key[0] === '3' ? blank(key.slice(1)) : termOfKey(key));

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that Turtle and SPARQL exclude
export const FORBIDDEN_IN_IRI = /[\u0000- <>"{}|^`\\]/g;
export const LANGUAGE_TAG = /^[a-zA-Z]+(-[a-zA-Z0-9]+)*$/;

export const hasScheme = (value: string): boolean => /^[a-zA-Z][a-zA-Z0-9+.-]*:/.test(value);

/** Whether the IRI can stand between angle brackets. Stores hold and return others too. */
export const isValidIri = (value: string): boolean => hasScheme(value) && value.search(FORBIDDEN_IN_IRI) < 0;

/** The last segment of an IRI as words: `…/Stone_Edge` is "Stone Edge". Never empty. */
export function readableName(value: string): string {
  let end = value.length;
  while (value[end - 1] === '/' || value[end - 1] === '#') end--;
  const start = Math.max(value.lastIndexOf('/', end - 1), value.lastIndexOf('#', end - 1)) + 1;
  const segment = value.slice(start, end) || value;
  return decodedName(segment).trim() || value || '<>';
}

/** A part of an IRI with its percent signs decoded, and spaces for its underscores. */
export function decodedName(text: string): string {
  let name = text;
  try {
    if (text.includes('%')) name = decodeURIComponent(text);
  } catch {
    // A stray percent sign is just text.
  }
  return name.replaceAll('_', ' ');
}
