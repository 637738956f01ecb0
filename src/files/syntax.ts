import type { Quad } from '@rdfjs/types';
import { FileError } from './file-error.ts';

export interface Sink {
  quad(quad: Quad): void;
  prefix(name: string, iri: string): void;
  /** A bad statement was passed over. */
  skipped(error: FileError): void;
}

export type SyntaxReader = (text: AsyncIterable<string>, baseIRI: string, sink: Sink) => Promise<void>;

/** By content, as extensions are often wrong. "turtle" covers N-Triples, N-Quads, TriG and N3. */
export function syntaxOf(head: string): 'xml' | 'json' | 'turtle' {
  const start = head.trimStart();
  if (/^<(?:!doctype html|html[\s>])/i.test(start)) throw new FileError('it is an HTML page, not RDF', 1);
  if (/^<(?:\?xml|!--|!DOCTYPE|[\w.:-]+\s+[\w.:-]+\s*=)/.test(start)) return 'xml';
  return /^(?:\[\s*)*\{\s*["}]|^\[\s*\]\s*$/.test(start) ? 'json' : 'turtle';
}
