import { getOrCreate } from '../../collections.ts';
import { readableName, type Term, termKey } from '../../rdf/terms.ts';
import { OWL, rdf, rdfs } from '../../rdf/vocabulary.ts';
import { ANONYMOUS, type Bound, type ClassExpression, type Role, type Statement, THING } from './axioms.ts';
import { isDatatype, isKnownBound, RDFS_LITERAL, RDFS_RESOURCE } from './datatypes.ts';

/** Far beyond what people nest, and well within the call stack. */
const MAX_DEPTH = 200;
const SHOWN_DEPTH = 3;
const SHOWN_MEMBERS = 8;

/** The predicates by which a term is defined as a class. */
export const DEFINING = `intersectionOf unionOf disjointUnionOf oneOf complementOf onProperty onDatatype`
  .split(' ')
  .map((name) => OWL + name);

export interface List {
  readonly members: Term[];
  /** Whether it ends in `rdf:nil`, with no member missing. */
  readonly isComplete: boolean;
}

const opaque = (...parts: (Term | string)[]): ClassExpression & { kind: 'other' } => ({
  kind: 'other',
  key: JSON.stringify(parts.map((part) => (typeof part === 'string' ? part : termKey(part)))),
});

function namedClass(iri: string): ClassExpression {
  if (iri === `${OWL}Thing` || iri === RDFS_RESOURCE) return THING;
  if (iri === RDFS_LITERAL) return { kind: 'literal' };
  return { kind: isDatatype(iri) ? 'datatype' : 'named', iri };
}

/** Reads the classes, properties and lists that OWL spells out with blank nodes. */
export class Expressions {
  private readonly statements = new Map<string, readonly Statement[]>();
  private readonly classes = new Map<string, ClassExpression>();
  private depth = 0;

  constructor(private readonly statementsAbout: (subject: Term) => readonly Statement[]) {}

  list(head: Term, maxCells = Number.POSITIVE_INFINITY): List {
    const members: Term[] = [];
    const seen = new Set<string>();
    let cell: Term | undefined = head;
    while (cell && cell.value !== rdf.nil && !seen.has(cell.value) && seen.size < maxCells) {
      seen.add(cell.value);
      // Lists may be long, and a cell is seldom read twice, so its statements are not kept.
      const statements = this.statementsAbout(cell);
      const member = statements.find(({ predicate }) => predicate === rdf.first)?.object;
      if (member) members.push(member);
      cell = statements.find(({ predicate }) => predicate === rdf.rest)?.object;
    }
    return { members, isComplete: cell?.value === rdf.nil && members.length === seen.size };
  }

  /** A literal is no role. */
  role(term: Term): Role | undefined {
    if (term.termType === 'Literal') return undefined;
    if (term.termType === 'NamedNode') return { iri: term.value, inverse: false };
    const inverted = this.values(term, `${OWL}inverseOf`).find(({ termType }) => termType === 'NamedNode');
    return inverted ? { iri: inverted.value, inverse: true } : { iri: ANONYMOUS + term.value, inverse: false };
  }

  class(term: Term): ClassExpression {
    if (term.termType !== 'NamedNode') return this.anonymousClass(term);
    return getOrCreate(this.classes, termKey(term), () => namedClass(term.value));
  }

  /** All that the term's own statements define it as. Each definition has the same members as the term. */
  definitionsOf(term: Term): ClassExpression[] {
    return this.about(term).flatMap((statement) => this.definitionsBy(statement));
  }

  definitionsBy({ subject, predicate, object }: Statement): ClassExpression[] {
    switch (predicate) {
      case `${OWL}intersectionOf`:
        return [{ kind: 'and', operands: this.classesIn(object) }];
      case `${OWL}unionOf`:
      case `${OWL}disjointUnionOf`:
        return [{ kind: 'or', operands: this.classesIn(object) }];
      case `${OWL}oneOf`:
        return [this.enumeration(object)];
      case `${OWL}complementOf`:
        return [opaque('not', object)];
      case `${OWL}onDatatype`:
        return this.values(subject, `${OWL}withRestrictions`).map((bounds) => this.boundedDatatype(object, bounds));
      case `${OWL}onProperty`: {
        const role = this.role(object);
        return role ? this.restrictions(subject, role) : [];
      }
      default:
        return [];
    }
  }

  /** For messages, as in Turtle but with local names. */
  show(term: Term, depth = 0): string {
    if (term.termType === 'Literal') return JSON.stringify(term.value);
    if (term.termType === 'NamedNode') return readableName(term.value);
    if (depth > SHOWN_DEPTH) return '[…]';
    const inner = (one: Term) => this.show(one, depth + 1);
    const { members } = this.list(term, SHOWN_MEMBERS + 1);
    if (members.length > 0) {
      const more = members.length > SHOWN_MEMBERS ? ' …' : '';
      return `(${members.slice(0, SHOWN_MEMBERS).map(inner).join(' ')}${more})`;
    }
    const parts = this.about(term)
      .filter(({ predicate }) => predicate !== rdf.type && predicate !== rdfs.subClassOf)
      .slice(0, SHOWN_MEMBERS)
      .map(({ predicate, object }) => `${readableName(predicate)} ${inner(object)}`);
    return `[${parts.sort().join('; ')}]`;
  }

  private about(subject: Term): readonly Statement[] {
    return getOrCreate(this.statements, termKey(subject), () => this.statementsAbout(subject));
  }

  private values(subject: Term, predicate: string): Term[] {
    return this.about(subject).flatMap((one) => (one.predicate === predicate ? [one.object] : []));
  }

  private anonymousClass(term: Term): ClassExpression {
    const key = termKey(term);
    const known = this.classes.get(key);
    if (known) return known;
    const undefinedClass = opaque(term);
    if (this.depth > MAX_DEPTH) return undefinedClass;
    // A definition that mentions the class itself finds this.
    this.classes.set(key, undefinedClass);
    this.depth++;
    const operands = this.definitionsOf(term);
    this.depth--;
    const expression: ClassExpression =
      operands.length > 1 ? { kind: 'and', operands } : (operands[0] ?? undefinedClass);
    this.classes.set(key, expression);
    return expression;
  }

  /** What a broken list lacks is unknown, so it counts as one more class. */
  private classesIn(head: Term): ClassExpression[] {
    const { members, isComplete } = this.list(head);
    const classes = members.map((member) => this.class(member));
    return isComplete ? classes : [...classes, opaque('the rest of', head)];
  }

  private enumeration(head: Term): ClassExpression {
    const { members, isComplete } = this.list(head);
    const listed: ClassExpression = { kind: 'oneOf', terms: members };
    return isComplete ? listed : { kind: 'or', operands: [listed, opaque('the rest of', head)] };
  }

  private boundedDatatype(base: Term, head: Term): ClassExpression {
    const { members, isComplete } = this.list(head);
    const boundsOf = (member: Term) =>
      this.about(member).flatMap(({ predicate, object }): Bound[] =>
        object.termType === 'Literal' ? [{ iri: predicate, limit: object }] : [],
      );
    const stated = members.map(boundsOf);
    const isUsable = isComplete && stated.every((bounds) => bounds.length > 0 && bounds.every(isKnownBound));
    return isUsable ? { kind: 'bounded', base: this.class(base), bounds: stated.flat() } : opaque(base, head);
  }

  private restrictions(term: Term, role: Role): ClassExpression[] {
    const owl = (name: string) => this.values(term, OWL + name);
    const onValues: ClassExpression[] = [
      ...owl('someValuesFrom').map((filler) => ({ kind: 'some', role, filler: this.class(filler) }) as const),
      ...owl('allValuesFrom').map((filler) => ({ kind: 'only', role, filler: this.class(filler) }) as const),
      ...owl('hasValue').map((value) => ({ kind: 'value', role, term: value }) as const),
      ...owl('hasSelf').flatMap(({ value }) => (value === 'false' ? [] : [{ kind: 'self', role } as const])),
    ];
    const numbers = (...names: string[]) => names.flatMap(owl).map(({ value }) => Number(value));
    const exact = numbers('cardinality', 'qualifiedCardinality');
    const [min] = [...exact, ...numbers('minCardinality', 'minQualifiedCardinality')];
    const [max] = [...exact, ...numbers('maxCardinality', 'maxQualifiedCardinality')];
    // Whoever writes a minimum beside another constraint means both to hold, not that one follows from the other.
    const isCounted = min === undefined ? max !== undefined : onValues.length === 0;
    if (!isCounted) return onValues;
    const [qualifier] = [...owl('onClass'), ...owl('onDataRange')];
    const filler = qualifier ? this.class(qualifier) : THING;
    const operands: ClassExpression[] = [];
    const some: ClassExpression = { kind: 'some', role, filler };
    if (min) operands.push(min === 1 ? some : { ...opaque('the minimum of', term), implies: some });
    if (max !== undefined)
      operands.push(max === 1 ? { kind: 'atMostOne', role, filler } : opaque('the maximum of', term));
    return [...onValues, { kind: 'and', operands }];
  }
}
