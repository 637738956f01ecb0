import { unicodeEscape } from '../rdf/n-triples.ts';
import { FORBIDDEN_IN_IRI, hasScheme, iri, type NamedTerm } from '../rdf/terms.ts';
import { xsd } from '../rdf/vocabulary.ts';
import { KEYWORDS } from './lexer.ts';
import { isBare } from './literals.ts';
import { printPeriod } from './periods.ts';
import { type During, isJunction, type Names, nodesOf, type Query, type Restriction } from './tree.ts';

export interface Token {
  readonly text: string;
  readonly term?: NamedTerm;
  readonly focus: number;
}

/** Where a node stands in the canonical text, without the brackets around it. */
export interface Span {
  readonly index: number;
  readonly parent: number | undefined;
  readonly start: number;
  end: number;
}

export interface Layout {
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly spans: readonly Span[];
}

/** The canonical text. */
export const print = (query: Query, names: Names): string => layOut(query, names).text;

export function layOut(query: Query, names: Names): Layout {
  const printer = new Printer(names);
  printer.node(query, undefined);
  return printer;
}

export function printTerm(term: NamedTerm, names: Names): string {
  if (term.termType === 'NamedNode') return printName(term.value, names);
  if (isBare(term)) return term.value;
  if (term.language) return `${quote(term.value)}@${term.language}`;
  return quote(term.value) + (term.datatype.value === xsd.string ? '' : `^^${printName(term.datatype.value, names)}`);
}

function printName(value: string, { prefixes }: Names): string {
  const bare = prefixes.bare(value);
  if (bare !== undefined && !KEYWORDS.has(bare.toLowerCase())) return bare;
  const prefixed = prefixes.prefixed(value);
  if (prefixed) return prefixed;
  const escaped = (text: string) => text.replace(FORBIDDEN_IN_IRI, unicodeEscape);
  return `<${hasScheme(value) || value === '' ? escaped(value) : unicodeEscape(value) + escaped(value.slice(1))}>`;
}

/** JSON's escapes are all Turtle's too. */
const quote = (text: string) => JSON.stringify(text);

function printDuring({ operator, period, until }: During): string {
  if (operator) return `during ${operator} ${printPeriod(period)}`;
  return `during ${printPeriod(period)}${until ? ` .. ${printPeriod(until)}` : ''}`;
}

const MARKERS = { forward: ':', inverse: 'of', both: 'with' };

class Printer implements Layout {
  text = '';
  readonly tokens: Token[] = [];
  readonly spans: Span[] = [];

  constructor(private readonly names: Names) {}

  node(query: Query, parent: number | undefined): void {
    const span = { index: this.spans.length, parent, start: this.text.length, end: 0 };
    this.spans.push(span);
    this.content(query, span.index);
    span.end = this.text.length;
  }

  private content(query: Query, focus: number): unknown {
    switch (query.kind) {
      case 'any':
        return this.write('?', focus);
      case 'variable':
        return this.write(`?${query.name}`, focus);
      case 'class':
        return this.write('a ', focus).term(iri(query.iri), focus);
      case 'term':
        return this.term(query.term, focus);
      case 'keyword':
      case 'called':
      case 'about':
        return this.write(`${query.kind} ${quote(query.words)}`, focus);
      case 'during':
        return this.write(printDuring(query), focus);
      case 'match':
        return this.write(`match ${quote(query.pattern)}`, focus);
      case 'compare':
        return this.write(`${query.operator} ${query.bound.value}`, focus);
      case 'range':
        return this.write(`${query.low.value} .. ${query.high.value}`, focus);
      case 'not':
        return this.write('not ', focus).operand(query.operand, focus, isJunction(query.operand));
      case 'restriction':
        return this.restriction(query, focus);
      case 'and':
      case 'or':
        for (const [i, operand] of query.operands.entries()) {
          if (i > 0) this.write(` ${query.kind} `, focus);
          this.operand(operand, focus, operand.kind === 'or');
        }
        return this;
    }
  }

  private restriction({ property, qualifier, operand }: Restriction, focus: number): void {
    const { containment } = this.names;
    if (
      property.opt &&
      property.trans &&
      property.iri === containment?.iri &&
      property.direction === containment.direction
    ) {
      this.write('in ', focus);
    } else {
      if (property.opt) this.write('opt ', focus);
      if (property.trans) this.write('trans ', focus);
      this.term(iri(property.iri), focus + 1 + (qualifier ? nodesOf(qualifier).length : 0));
      if (qualifier) this.write(' ', focus).operand(qualifier, focus, true);
      this.write(` ${MARKERS[property.direction]} `, focus);
    }
    this.operand(operand, focus, isJunction(operand));
  }

  private operand(query: Query, parent: number, brackets: boolean): void {
    const focus = this.spans.length;
    if (brackets) this.write('(', focus);
    this.node(query, parent);
    if (brackets) this.write(')', focus);
  }

  private term(term: NamedTerm, focus: number): this {
    return this.write(printTerm(term, this.names), focus, term);
  }

  private write(text: string, focus: number, term?: NamedTerm): this {
    this.text += text;
    this.tokens.push({ text, focus, term });
    return this;
  }
}
