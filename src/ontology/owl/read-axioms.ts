import { groupBy } from '../../collections.ts';
import { type Term, termKey } from '../../rdf/terms.ts';
import { OWL, rdf, rdfs } from '../../rdf/vocabulary.ts';
import { type Axiom, type ClassExpression, type Gap, inverseOf, type Role, type Statement, THING } from './axioms.ts';
import { DEFINING, Expressions } from './expressions.ts';

const owl = (names: string) => names.split(/\s+/).map((name) => OWL + name);

const CONSTRAINTS = owl('disjointWith propertyDisjointWith differentFrom');
const CONSTRAINT_TYPES =
  owl(`AsymmetricProperty IrreflexiveProperty AllDisjointClasses AllDisjointProperties AllDifferent
  NegativePropertyAssertion`);
const SWRL_RULE = 'http://www.w3.org/2003/11/swrl#Imp';

/** A statement with one of these predicates is an axiom. */
export const AXIOM_PREDICATES: readonly string[] = [
  ...[rdfs.subClassOf, rdfs.subPropertyOf, rdfs.domain, rdfs.range, ...DEFINING, ...CONSTRAINTS],
  ...owl('equivalentClass equivalentProperty inverseOf propertyChainAxiom hasKey'),
];

/** The statements that can be part of an axiom: those with these predicates or these types, or with a blank type. */
export const AXIOM_VOCABULARY = {
  predicates: [
    ...[...AXIOM_PREDICATES, rdf.first, rdf.rest],
    ...owl(`someValuesFrom allValuesFrom hasValue hasSelf onClass onDataRange withRestrictions cardinality
      minCardinality maxCardinality qualifiedCardinality minQualifiedCardinality maxQualifiedCardinality members
      distinctMembers`),
  ],
  types: [
    ...[...CONSTRAINT_TYPES, SWRL_RULE],
    ...owl('Class SymmetricProperty TransitiveProperty FunctionalProperty InverseFunctionalProperty ReflexiveProperty'),
  ],
};

const subClass = (sub: ClassExpression, sup: ClassExpression): Axiom => ({ kind: 'subClass', sub, sup });
const equivalent = (a: ClassExpression, b: ClassExpression) => [subClass(a, b), subClass(b, a)];
const subRole = (sub: Role, sup: Role): Axiom => ({ kind: 'subRole', chain: [sub], sup });
const functional = (role: Role) => subClass(THING, { kind: 'atMostOne', role, filler: THING });
const unused = (gap: Gap): Axiom[] => [{ kind: 'unused', gap }];

/** What the statements say of classes and properties. */
export function readAxioms(statements: readonly Statement[]): Axiom[] {
  const bySubject = groupBy(statements, ({ subject }) => termKey(subject));
  const read = new Expressions((subject) => bySubject.get(termKey(subject)) ?? []);
  return statements.flatMap((statement) => axiomsOf(statement, read));
}

export function axiomsOf(statement: Statement, read: Expressions): Axiom[] {
  const { subject, predicate, object } = statement;
  if (CONSTRAINTS.includes(predicate)) return unused('constraint');
  if (DEFINING.includes(predicate)) return definitionAxioms(statement, read);
  switch (predicate) {
    case rdfs.subClassOf:
      return [subClass(read.class(subject), read.class(object))];
    case `${OWL}equivalentClass`:
      return equivalent(read.class(subject), read.class(object));
    case `${OWL}hasKey`: {
      const roles = rolesIn(object, read);
      return roles ? [{ kind: 'key', of: read.class(subject), roles }] : unused('incomplete');
    }
    case rdf.type:
      return typeAxioms(subject, object, read);
    default:
      return AXIOM_PREDICATES.includes(predicate) ? (propertyAxioms(statement, read) ?? unused('incomplete')) : [];
  }
}

function definitionAxioms(statement: Statement, read: Expressions): Axiom[] {
  const { subject } = statement;
  // A blank node with one definition is that definition, wherever it is used.
  if (subject.termType !== 'NamedNode' && read.definitionsOf(subject).length < 2) return [];
  return read.definitionsBy(statement).flatMap((definition) => equivalent(read.class(subject), definition));
}

/** Undefined if something else stands where a property must. */
function propertyAxioms({ subject, predicate, object }: Statement, read: Expressions): Axiom[] | undefined {
  const role = read.role(subject);
  if (!role) return undefined;
  if (predicate === rdfs.domain) return [{ kind: 'domain', role, of: read.class(object) }];
  if (predicate === rdfs.range) return [{ kind: 'range', role, of: read.class(object) }];
  if (predicate === `${OWL}propertyChainAxiom`) {
    const chain = rolesIn(object, read);
    return chain && [{ kind: 'subRole', chain, sup: role }];
  }
  const other = read.role(object);
  if (!other) return undefined;
  if (predicate === rdfs.subPropertyOf) return [subRole(role, other)];
  if (predicate === `${OWL}equivalentProperty`) return [subRole(role, other), subRole(other, role)];
  return [subRole(inverseOf(other), role), subRole(inverseOf(role), other)];
}

function rolesIn(head: Term, read: Expressions): [Role, ...Role[]] | undefined {
  const { members, isComplete } = read.list(head);
  const [first, ...rest] = members.flatMap((member) => read.role(member) ?? []);
  return first && isComplete && rest.length === members.length - 1 ? [first, ...rest] : undefined;
}

function typeAxioms(subject: Term, type: Term, read: Expressions): Axiom[] {
  if (type.termType === 'BlankNode') return [{ kind: 'member', term: subject, of: read.class(type) }];
  if (CONSTRAINT_TYPES.includes(type.value)) return unused('constraint');
  if (type.value === SWRL_RULE || type.value === `${OWL}ReflexiveProperty`) return unused('outside');
  const role = read.role(subject);
  if (!role) return [];
  switch (type.value) {
    case `${OWL}SymmetricProperty`:
      return [subRole(inverseOf(role), role)];
    case `${OWL}TransitiveProperty`:
      return [{ kind: 'subRole', chain: [role, role], sup: role }];
    case `${OWL}FunctionalProperty`:
      return [functional(role)];
    case `${OWL}InverseFunctionalProperty`:
      return [functional(inverseOf(role))];
    default:
      return [];
  }
}
