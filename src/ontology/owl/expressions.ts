import { groupBy } from '../../collections.ts';
import { isNamed, readableName, type Term, termKey } from '../../rdf/terms.ts';
import { OWL, RDF, RDFS, rdf, XSD } from '../../rdf/vocabulary.ts';
import { type ClassExpression, inverseOf, type Role, THING } from './axioms.ts';

export interface Statement {
  readonly subject: Term;
  readonly predicate: string;
  readonly object: Term;
}

const MAX_DEPTH = 30;
const UNIVERSAL = [`${OWL}Thing`, `${RDFS}Resource`, `${RDFS}Literal`];

/** Reads the classes, properties and lists that OWL spells out with blank nodes. */
export class Expressions {
  private readonly bySubject: Map<string, Statement[]>;

  constructor(statements: readonly Statement[]) {
    this.bySubject = groupBy(statements, ({ subject }) => termKey(subject));
  }

  value(subject: Term, predicate: string): Term | undefined {
    return this.bySubject.get(termKey(subject))?.find((one) => one.predicate === predicate)?.object;
  }

  list(head: Term): Term[] {
    const members: Term[] = [];
    const seen = new Set<string>();
    for (let cell: Term | undefined = head; cell && !seen.has(termKey(cell)); cell = this.value(cell, rdf.rest)) {
      seen.add(termKey(cell));
      const member = this.value(cell, rdf.first);
      if (member) members.push(member);
    }
    return members;
  }

  role(term: Term | undefined): Role | undefined {
    if (term?.termType === 'NamedNode') return { iri: term.value, inverse: false };
    const other = term && this.value(term, `${OWL}inverseOf`);
    return other?.termType === 'NamedNode' ? inverseOf({ iri: other.value, inverse: false }) : undefined;
  }

  class(term: Term, depth = 0): ClassExpression {
    if (term.termType !== 'NamedNode')
      return this.definition(term, depth) ?? { kind: 'other', name: 'an undefined class' };
    if (UNIVERSAL.includes(term.value)) return THING;
    const isDatatype =
      term.value.startsWith(XSD) ||
      /^(?:langString|PlainLiteral|XMLLiteral|HTML|JSON)$/.test(term.value.replace(RDF, ''));
    return { kind: isDatatype ? 'datatype' : 'named', iri: term.value };
  }

  /** What the term's own statements define it as. */
  definition(term: Term, depth = 0): ClassExpression | undefined {
    if (depth > MAX_DEPTH) return { kind: 'other', name: 'a class that is defined by itself' };
    const owl = (name: string) => this.value(term, OWL + name);
    const inner = (one: Term) => this.class(one, depth + 1);
    const [intersection, union, members] = [
      owl('intersectionOf'),
      owl('unionOf') ?? owl('disjointUnionOf'),
      owl('oneOf'),
    ];
    if (intersection) return { kind: 'and', operands: this.list(intersection).map(inner) };
    if (union) return { kind: 'or', operands: this.list(union).map(inner) };
    if (members) return { kind: 'oneOf', terms: this.list(members).filter(isNamed) };
    if (owl('complementOf')) return { kind: 'other', name: 'a complement' };
    if (owl('onDatatype')) return { kind: 'other', name: 'a datatype restriction' };
    const role = this.role(owl('onProperty'));
    if (!role) return undefined;
    const [some, only, value] = [owl('someValuesFrom'), owl('allValuesFrom'), owl('hasValue')];
    if (some) return { kind: 'some', role, filler: inner(some) };
    if (only) return { kind: 'only', role, filler: inner(only) };
    if (isNamed(value)) return { kind: 'value', role, term: value };
    if (owl('hasSelf')) return { kind: 'self', role };
    const qualifier = owl('onClass') ?? owl('onDataRange');
    const exact = owl('cardinality') ?? owl('qualifiedCardinality');
    const min = Number((exact ?? owl('minCardinality') ?? owl('minQualifiedCardinality'))?.value ?? 0);
    const max = Number(
      (exact ?? owl('maxCardinality') ?? owl('maxQualifiedCardinality'))?.value ?? Number.POSITIVE_INFINITY,
    );
    return cardinality(role, qualifier ? inner(qualifier) : THING, min, max);
  }

  /** For messages, as in Turtle but with local names. */
  show(term: Term, depth = 0): string {
    if (term.termType !== 'BlankNode')
      return term.termType === 'Literal' ? JSON.stringify(term.value) : readableName(term.value);
    if (depth > 3) return '[…]';
    const inner = (one: Term) => this.show(one, depth + 1);
    if (this.value(term, rdf.first)) return `(${this.list(term).map(inner).join(' ')})`;
    const parts = (this.bySubject.get(termKey(term)) ?? []).filter(({ predicate }) => predicate.startsWith(OWL));
    return `[${parts
      .map(({ predicate, object }) => `${readableName(predicate)} ${inner(object)}`)
      .sort()
      .join('; ')}]`;
  }
}

function cardinality(role: Role, filler: ClassExpression, min: number, max: number): ClassExpression {
  const some: ClassExpression = { kind: 'some', role, filler };
  const other = { kind: 'other', name: 'a cardinality other than 1' } as const;
  const lower = min === 0 ? [] : [min === 1 ? some : { ...other, implies: some }];
  const upper = max === 1 ? [{ kind: 'atMostOne', role, filler } as const] : Number.isFinite(max) ? [other] : [];
  return { kind: 'and', operands: [...lower, ...upper] };
}
