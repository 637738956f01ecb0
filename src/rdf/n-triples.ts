import { FORBIDDEN_IN_IRI, type Term } from './terms.ts';
import type { TripleTable } from './triple-table.ts';
import { xsd } from './vocabulary.ts';

const CHUNK_LENGTH = 1 << 20;

/** The triples as N-Triples, in pieces that each end with a line. */
export function* nTriplesOf(triples: TripleTable): Generator<string> {
  const write = (id: number | undefined) => {
    const term = triples.termOf(id as number);
    // A label from an endpoint may hold characters that N-Triples does not allow.
    return term.termType === 'BlankNode' ? `_:b${id}` : writeNamed(term);
  };
  let text = '';
  for (let row = 0; row < triples.size; row++) {
    text += `${write(triples.subjects[row])} ${write(triples.predicates[row])} ${write(triples.objects[row])} .\n`;
    if (text.length < CHUNK_LENGTH) continue;
    yield text;
    text = '';
  }
  if (text) yield text;
}

function writeNamed(term: Term): string {
  if (term.termType !== 'Literal') return `<${term.value.replace(FORBIDDEN_IN_IRI, unicodeEscape)}>`;
  // JSON's escapes are all N-Triples' too.
  const quoted = JSON.stringify(term.value);
  if (term.language) return `${quoted}@${term.language}`;
  return term.datatype.value === xsd.string ? quoted : `${quoted}^^${writeNamed(term.datatype)}`;
}

/** The first character of the text, as Turtle escapes it. */
export const unicodeEscape = (text: string): string =>
  `\\u${text.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
