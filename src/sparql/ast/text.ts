import factory from '@rdfjs/data-model';
import type { DataFactory, NamedNode, Term } from '@rdfjs/types';
import sparqljs from 'sparqljs';
import { iri, isValidIri, LANGUAGE_TAG, literal } from '../../rdf/terms.ts';
import type { Select } from './syntax.ts';

/** `"x"^^xsd:string`, for an engine that tells it from `"x"`. The generator would shorten the real datatype. */
export const EXPLICIT_STRING = 'urn:lisql-gateway:explicit-string';

// The generator's own indentation corrupts literals that hold U+2028.
const generator = new sparqljs.Generator({ indent: '' });

export function toText(query: Select, graphs: readonly string[] = []): string {
  return generate({ ...query, from: { default: graphs.map(iri), named: [] } });
}

/** The only way from a tree to text. */
export function generate(tree: sparqljs.SparqlQuery): string {
  checkTerms(tree);
  return generator.stringify(tree).replaceAll(`^^<${EXPLICIT_STRING}>`, `^^<${literal('').datatype.value}>`);
}

/** Keeps a datatype that was written out, so that `generate` writes it again. */
const keepingExplicitStrings: DataFactory = Object.assign(Object.create(factory), {
  literal(value: string, suffix?: string | NamedNode) {
    const isExplicit = typeof suffix === 'object' && suffix.equals(literal('').datatype);
    return isExplicit ? literal(value, EXPLICIT_STRING) : factory.literal(value, suffix);
  },
});

/** The way back from a text that the gateway wrote. */
export function parse(text: string): sparqljs.SparqlQuery {
  return new sparqljs.Parser({ factory: keepingExplicitStrings, skipUngroupedVariableCheck: true }).parse(text);
}

/** The generator writes IRIs, language tags and variable names as they are, so none may hold a delimiter. */
function checkTerms(tree: unknown): void {
  if (typeof tree !== 'object' || tree === null) return;
  if (!('termType' in tree)) Object.values(tree).forEach(checkTerms);
  else if (!isHarmless(tree as Term))
    throw new TypeError(`Expected a term that SPARQL can hold, but got ${JSON.stringify(tree)}.`);
}

function isHarmless(term: Term): boolean {
  if (term.termType === 'NamedNode') return isValidIri(term.value);
  if (term.termType === 'Literal') return term.language ? LANGUAGE_TAG.test(term.language) : isHarmless(term.datatype);
  return term.termType !== 'BlankNode' && /^(?:\w+|\*)$/.test(term.value);
}

/** For people to read. A line break never stands inside a literal. */
export function indent(text: string): string {
  let depth = 0;
  const lines = text.split('\n').map((line) => {
    if (line.startsWith('}')) depth -= 1;
    const indented = '  '.repeat(Math.max(depth, 0)) + line;
    if (line.endsWith('{')) depth += 1;
    return indented;
  });
  return lines.join('\n');
}
