import { blank, iri, literal, type Term, tagged } from '../../rdf/terms.ts';
import type { Row } from '../endpoint.ts';

/** Turns the pieces of one document into rows. Both methods throw if it is malformed. */
export interface ResultsReader {
  write(text: string): Row[];
  end(): void;
}

/** One value, in the shape of the JSON results format. */
export function termOf(binding: unknown): Term {
  const { type, value, datatype, 'xml:lang': language } = (binding ?? {}) as Record<string, unknown>;
  // No query can name a triple term, which is what the gateway knows of blank nodes.
  if (type === 'triple') return blank(JSON.stringify(value ?? ''));
  if (typeof value !== 'string') throw new SyntaxError('a binding has no value');
  if (type === 'uri') return iri(value);
  if (type === 'bnode') return blank(value);
  if (type !== 'literal' && type !== 'typed-literal') throw new SyntaxError('a binding has an unknown type');
  if (typeof language === 'string' && language) return tagged(value, language);
  if (typeof datatype !== 'string' || !datatype) return literal(value);
  return literal(value, datatype);
}
