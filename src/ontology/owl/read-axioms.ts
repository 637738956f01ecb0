import { isNamed, readableName, type Term } from '../../rdf/terms.ts';
import { OWL, rdf, rdfs } from '../../rdf/vocabulary.ts';
import { type Axiom, type ClassExpression, inverseOf, type Role, THING } from './axioms.ts';
import { Expressions, type Statement } from './expressions.ts';

const owl = (names: string) => names.split(/\s+/).map((name) => OWL + name);

const DEFINING = owl('intersectionOf unionOf disjointUnionOf oneOf complementOf onProperty');
const CONSTRAINTS = owl('disjointWith propertyDisjointWith differentFrom');
const CONSTRAINT_TYPES =
  owl(`AsymmetricProperty IrreflexiveProperty AllDisjointClasses AllDisjointProperties AllDifferent
  NegativePropertyAssertion`);
const SWRL_RULE = 'http://www.w3.org/2003/11/swrl#Imp';

/** The statements that can be part of an axiom: those with these predicates or these types, or with a blank type. */
export const AXIOM_VOCABULARY = {
  predicates: [
    ...[rdfs.subClassOf, rdfs.subPropertyOf, rdfs.domain, rdfs.range, rdf.first, rdf.rest, ...DEFINING, ...CONSTRAINTS],
    ...owl(`equivalentClass equivalentProperty inverseOf propertyChainAxiom hasKey someValuesFrom allValuesFrom hasValue
      hasSelf onClass onDataRange onDatatype cardinality minCardinality maxCardinality qualifiedCardinality
      minQualifiedCardinality maxQualifiedCardinality members distinctMembers`),
  ],
  types: [
    ...[...CONSTRAINT_TYPES, SWRL_RULE],
    ...owl('Class SymmetricProperty TransitiveProperty FunctionalProperty InverseFunctionalProperty ReflexiveProperty'),
  ],
};

type Meaning = Axiom extends infer One ? (One extends Axiom ? Omit<One, 'source'> : never) : never;

const subClass = (sub: ClassExpression, sup: ClassExpression): Meaning => ({ kind: 'subClass', sub, sup });
const equivalent = (a: ClassExpression, b: ClassExpression) => [subClass(a, b), subClass(b, a)];
const subRole = (sup: Role, ...chain: Role[]): Meaning => ({ kind: 'subRole', chain, sup });
const unused = (reason: string): Meaning[] => [{ kind: 'unused', reason }];
const NOT_CHECKED = unused('consistency is not checked');

export function readAxioms(statements: readonly Statement[]): Axiom[] {
  const read = new Expressions(statements);
  return statements.flatMap((statement) => {
    const meanings = meaningsOf(statement, read);
    if (meanings.length === 0) return [];
    const source = `${read.show(statement.subject)} ${readableName(statement.predicate)} ${read.show(statement.object)}`;
    return meanings.map((meaning) => ({ ...meaning, source }));
  });
}

function meaningsOf({ subject, predicate, object }: Statement, read: Expressions): Meaning[] {
  if (CONSTRAINTS.includes(predicate)) return NOT_CHECKED;
  if (DEFINING.includes(predicate)) {
    const definition = subject.termType === 'NamedNode' && read.definition(subject);
    return definition ? equivalent(read.class(subject), definition) : [];
  }
  const [role, other] = [read.role(subject), read.role(object)];
  const roles = () => read.list(object).map((member) => read.role(member));
  const needing = <T>(parts: (T | undefined)[], meanings: (...parts: T[]) => Meaning[]) =>
    parts.length > 0 && parts.every((part) => part !== undefined) ? meanings(...parts) : unused('it lacks a property');
  switch (predicate) {
    case rdfs.subClassOf:
      return [subClass(read.class(subject), read.class(object))];
    case `${OWL}equivalentClass`:
      return equivalent(read.class(subject), read.class(object));
    case rdfs.domain:
      return needing([role], (of) => [subClass({ kind: 'some', role: of, filler: THING }, read.class(object))]);
    case rdfs.range:
      return needing([role], (of) => [subClass(THING, { kind: 'only', role: of, filler: read.class(object) })]);
    case rdfs.subPropertyOf:
      return needing([role, other], (sub, sup) => [subRole(sup, sub)]);
    case `${OWL}equivalentProperty`:
      return needing([role, other], (a, b) => [subRole(a, b), subRole(b, a)]);
    case `${OWL}inverseOf`:
      if (subject.termType === 'BlankNode') return [];
      return needing([role, other], (a, b) => [subRole(a, inverseOf(b)), subRole(b, inverseOf(a))]);
    case `${OWL}propertyChainAxiom`:
      return needing([role, roles()[0], ...roles().slice(1)], (sup, ...chain) => [subRole(sup, ...chain)]);
    case `${OWL}hasKey`:
      return needing(roles(), (...keys) => [{ kind: 'key', of: read.class(subject), roles: keys }]);
    case rdf.type:
      return typeMeanings(subject, object, read);
    default:
      return [];
  }
}

function typeMeanings(subject: Term, type: Term, read: Expressions): Meaning[] {
  if (type.termType === 'BlankNode') {
    if (!isNamed(subject)) return unused('a blank node is put into a class without a name');
    return [subClass({ kind: 'oneOf', terms: [subject] }, read.class(type))];
  }
  if (CONSTRAINT_TYPES.includes(type.value)) return NOT_CHECKED;
  if (type.value === SWRL_RULE || type.value === `${OWL}ReflexiveProperty`) return unused('it is outside OWL 2 RL');
  const role = read.role(subject);
  if (!role) return [];
  const functional = (of: Role) => [subClass(THING, { kind: 'atMostOne', role: of, filler: THING })];
  const meanings: Record<string, Meaning[]> = {
    [`${OWL}SymmetricProperty`]: [subRole(role, inverseOf(role))],
    [`${OWL}TransitiveProperty`]: [subRole(role, role, role)],
    [`${OWL}FunctionalProperty`]: functional(role),
    [`${OWL}InverseFunctionalProperty`]: functional(inverseOf(role)),
  };
  return meanings[type.value] ?? [];
}
