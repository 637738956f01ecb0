import factory from '@rdfjs/data-model';
import type { BlankNode, NamedNode, Term } from '@rdfjs/types';
import { compareText } from '../../collections.ts';
import { blank, iri, isValidIri, LANGUAGE_TAG, literal, tagged } from '../../rdf/terms.ts';
import { RDF, rdf, xsd } from '../../rdf/vocabulary.ts';
import { BadStatement, quoted } from '../file-error.ts';
import { badLanguageTag } from '../iri.ts';
import { BASE_DIRECTIONS, quadOf, type Sink } from '../sink.ts';
import { NESTED } from './contexts.ts';
import { isObject, type Json, type JsonObject } from './json.ts';
import type { LongNumbers } from './long-numbers.ts';
import type { Origin } from './origin.ts';

/** From here on, JSON-LD writes a whole number as a double. */
const LARGEST_INTEGER = 1e21;

/** Undefined stands for a term that RDF cannot have. It has been reported, and its statements are left out. */
type MaybeTerm = Term | undefined;

/** In expanded JSON-LD, the values of properties and of most keywords are arrays of objects. */
const itemsOf = (value: Json | undefined) => (value ?? []) as JsonObject[];

/**
 * Turns expanded JSON-LD into triples. The function of jsonld.js for this labels blank nodes anew in each piece of a
 * document, takes quadratic time in the values of a property, and respells strings of the type `xsd:double`.
 */
export class TripleWriter {
  private blanks = 0;

  constructor(
    private readonly sink: Sink,
    private readonly origin: () => Origin,
  ) {}

  /** Returns the term for the node. */
  writeNode(expanded: JsonObject, graph: MaybeTerm): MaybeTerm {
    const node = withNested(expanded);
    const subject = '@id' in node ? this.resource(node['@id']) : this.newBlank();
    for (const [key, value] of Object.entries(node)) {
      if (key === '@type') {
        for (const type of [value].flat()) this.add(subject, iri(rdf.type), this.resource(type), graph);
      } else if (key === '@graph' || key === '@included') {
        for (const inner of itemsOf(value)) this.writeNode(inner, key === '@graph' ? subject : graph);
      } else if (key === '@reverse') {
        for (const [property, items] of Object.entries(value as JsonObject)) {
          for (const item of itemsOf(items))
            this.add(this.writeNode(item, graph), this.property(property), subject, graph);
        }
      } else if (!key.startsWith('@')) {
        const predicate = this.property(key);
        for (const item of itemsOf(value)) this.add(subject, predicate, this.writeItem(item, graph), graph);
      } else if (key !== '@id' && key !== '@index') {
        this.sink.drop('keywords that mean nothing where they stand', quoted(key));
      }
    }
    return subject;
  }

  private writeItem(item: JsonObject, graph: MaybeTerm): MaybeTerm {
    if ('@value' in item) return this.literalOf(item);
    if (!('@list' in item)) return this.writeNode(item, graph);
    const members = itemsOf(item['@list']);
    const cells = members.map(() => this.newBlank());
    for (const [index, member] of members.entries()) {
      this.add(cells[index], iri(rdf.first), this.writeItem(member, graph), graph);
      this.add(cells[index], iri(rdf.rest), cells[index + 1] ?? iri(rdf.nil), graph);
    }
    return cells[0] ?? iri(rdf.nil);
  }

  private literalOf(item: JsonObject): MaybeTerm {
    const value = item['@value'] as Json;
    const type = item['@type'];
    const language = item['@language'];
    const { longNumbers } = this.origin();
    if (type === '@json') return literal(canonicalJson(value, longNumbers), `${RDF}JSON`);
    if ('@direction' in item) this.sink.drop(BASE_DIRECTIONS, quoted(String(value)));
    if (typeof language === 'string' && language !== '') {
      if (LANGUAGE_TAG.test(language)) return tagged(String(value), language.toLowerCase());
      const { text, line } = this.origin().find(language);
      this.sink.skip(new BadStatement(badLanguageTag(text), line));
      return undefined;
    }
    if (Array.isArray(type)) {
      this.sink.skip(new BadStatement('a value can have only one "@type"', this.origin().find(String(value)).line));
      return undefined;
    }
    if (type !== undefined && !this.named(type)) return undefined;
    const datatype = type as string | undefined;
    if (typeof value === 'boolean') return literal(String(value), datatype ?? xsd.boolean);
    if (typeof value !== 'number') return literal(String(value), datatype);
    const spelling = longNumbers.spellingOf(value);
    return spelling === undefined ? numberLiteral(value, datatype) : longNumberLiteral(spelling, datatype);
  }

  private add(subject: MaybeTerm, predicate: MaybeTerm, object: MaybeTerm, graph: MaybeTerm): void {
    if (subject && predicate && object && graph) this.sink.add(quadOf(subject, predicate, object, graph));
  }

  /** The colon of "_:" stays in a label, which keeps it apart from those of `newBlank`. */
  private resource(id: Json | undefined): MaybeTerm {
    return typeof id === 'string' && id.startsWith('_:') ? blank(id) : this.named(id);
  }

  private property(key: string): MaybeTerm {
    if (!key.startsWith('_:')) return this.named(key);
    this.sink.drop('properties that are blank nodes', quoted(key));
    return undefined;
  }

  /** JSON-LD has a processor leave out the statements with an ill-formed IRI, and read on. */
  private named(expanded: Json | undefined): NamedNode | undefined {
    const id = typeof expanded === 'string' ? this.origin().iriAsWritten(expanded) : expanded;
    if (typeof id === 'string' && isValidIri(id) && id.indexOf('#') === id.lastIndexOf('#')) return iri(id);
    this.sink.drop('IRIs that are not valid, with their statements', typeof id === 'string' ? quoted(id) : 'a keyword');
    return undefined;
  }

  private newBlank(): BlankNode {
    return blank(String(this.blanks++));
  }
}

export const DEFAULT_GRAPH: Term = factory.defaultGraph();

/** The node, with the entries of its `NESTED` values as its own. */
function withNested(node: JsonObject): JsonObject {
  if (!(NESTED in node)) return node;
  const { [NESTED]: nested, ...merged } = node;
  for (const [key, value] of itemsOf(nested).flatMap((inner) => Object.entries(withNested(inner)))) {
    const own = merged[key];
    merged[key] = Array.isArray(own) ? own.concat(value) : value;
  }
  return merged;
}

function numberLiteral(value: number, datatype: string | undefined): Term {
  const isInteger = Number.isInteger(value) && Math.abs(value) < LARGEST_INTEGER && datatype !== xsd.double;
  return isInteger
    ? literal(String(value), datatype ?? xsd.integer)
    : literal(canonicalDouble(value), datatype ?? xsd.double);
}

/** It keeps its digits, unless it is a double: by its context or, having a fraction or an exponent, by JSON-LD. */
function longNumberLiteral(spelling: string, stated: string | undefined): Term {
  const datatype = stated ?? (/^-?\d+$/.test(spelling) ? xsd.integer : xsd.double);
  return literal(datatype === xsd.double ? canonicalDouble(Number(spelling)) : spelling, datatype);
}

/** 1.5E0, with as many digits as it takes to tell the number from its neighbours. */
function canonicalDouble(value: number): string {
  if (!Number.isFinite(value)) return value > 0 ? 'INF' : '-INF';
  const [mantissa = '', exponent] = value.toExponential().split('e');
  return `${mantissa.includes('.') ? mantissa : `${mantissa}.0`}E${Number(exponent)}`;
}

/** By RFC 8785: without spaces, and with keys in order. That would round long numbers, which stay as written here. */
function canonicalJson(value: Json, longNumbers: LongNumbers): string {
  const textOf = (inner: Json) => canonicalJson(inner, longNumbers);
  if (Array.isArray(value)) return `[${value.map(textOf).join(',')}]`;
  if (!isObject(value)) return longNumbers.spellingOf(value) ?? JSON.stringify(value);
  const entries = Object.entries(value).sort(([a], [b]) => compareText(a, b));
  return `{${entries.map(([key, inner]) => `${JSON.stringify(key)}:${textOf(inner)}`).join(',')}}`;
}
