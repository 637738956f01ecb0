import { unicodeEscape } from '../rdf/n-triples.ts';
import { FORBIDDEN_IN_IRI, hasScheme, iri, type NamedTerm } from '../rdf/terms.ts';
import { xsd } from '../rdf/vocabulary.ts';
import { focusNumber } from './focus.ts';
import { KEYWORDS } from './lexer.ts';
import { isBare } from './literals.ts';
import { isPlainChain } from './marks.ts';
import { needsBrackets } from './measures.ts';
import { printPeriod } from './periods.ts';
import {
  type Arithmetic,
  type During,
  isJunction,
  type Marked,
  type Measure,
  type Names,
  nodesOf,
  type Query,
  type Restriction,
  type Where,
} from './tree.ts';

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

export function printMeasure(measure: Measure, names: Names): string {
  return new Printer(names).measure(measure, 0).text;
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

  /** `mark` is the focus number of the node that gets square brackets. */
  constructor(
    private readonly names: Names,
    private readonly mark?: number,
  ) {}

  node(query: Query, parent: number | undefined): void {
    const span = { index: this.spans.length, parent, start: this.text.length, end: 0 };
    this.spans.push(span);
    if (span.index === this.mark) this.write('[', span.index);
    this.content(query, span.index);
    if (span.index === this.mark) this.write(']', span.index);
    span.end = this.text.length;
  }

  measure(measure: Measure, focus: number): this {
    if (measure.kind === 'number') return this.write(measure.value.value, focus);
    if (measure.kind === 'arithmetic') {
      return this.side(measure, 'left', focus).write(` ${measure.operator} `, focus).side(measure, 'right', focus);
    }
    this.write(`${measure.statistic}(`, focus).marked(measure.over, focus);
    if (measure.each) this.write(', ', focus).measure(measure.each, focus);
    return this.write(')', focus);
  }

  /** Its nodes have no focus numbers of their own, so all its tokens lead to `focus`. */
  marked(marked: Marked, focus: number): this {
    const inner = new Printer(this.names, isPlainChain(marked) ? undefined : focusNumber(marked));
    inner.node(marked.query, undefined);
    for (const { text, term } of inner.tokens) this.write(text, focus, term);
    return this;
  }

  private side(parent: Arithmetic, side: 'left' | 'right', focus: number): this {
    if (!needsBrackets(parent, side)) return this.measure(parent[side], focus);
    return this.write('(', focus).measure(parent[side], focus).write(')', focus);
  }

  private where({ measure, test }: Where, focus: number): this {
    this.write('where ', focus).measure(measure, focus);
    if (test.kind === 'range') return this.write(` ${test.low.value} .. ${test.high.value}`, focus);
    return this.write(` ${test.operator} `, focus).measure(test.other, focus);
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
      case 'where':
        return this.where(query, focus);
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
      if (qualifier) this.write(' ', focus).bracketed(qualifier, focus);
      this.write(` ${MARKERS[property.direction]} `, focus);
    }
    this.operand(operand, focus, isJunction(operand));
  }

  private operand(query: Query, parent: number, needsGrouping: boolean): void {
    // A mark's square brackets group it already.
    if (needsGrouping && this.spans.length !== this.mark) this.bracketed(query, parent);
    else this.node(query, parent);
  }

  private bracketed(query: Query, parent: number): void {
    const focus = this.spans.length;
    this.write('(', focus).node(query, parent);
    this.write(')', focus);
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
