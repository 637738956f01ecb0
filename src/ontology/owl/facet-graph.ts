import { groupBy, reachable, uniqueBy } from '../../collections.ts';
import { isNamed, type NamedTerm, termKey } from '../../rdf/terms.ts';
import { ANONYMOUS, type Axiom, type ClassExpression, conjunctsOf, onlyMemberOf, type Role, THING } from './axioms.ts';

/** Every member of a class has some value of this kind along the role, or has only such values. */
export interface FacetEdge {
  readonly role: Role;
  readonly quantifier: 'EXISTENTIAL' | 'UNIVERSAL';
  readonly valueClass?: string;
  readonly value?: NamedTerm;
}

const roleKey = ({ iri: name, inverse }: Role) => `${inverse ? '^' : ' '}${name}`;
const namesIn = (of: ClassExpression) => conjunctsOf(of).flatMap((part) => (part.kind === 'named' ? [part.iri] : []));

/** The edges that leave a class in the facet graph (Definition 24 of Arenas et al., 2014): by the axioms, not the data. */
export class FacetGraph {
  private readonly supers: Map<string, { sup: ClassExpression }[]>;
  private readonly domains: { role: Role; names: string[] }[] = [];
  private readonly ranges: Map<string, { role: Role; filler: ClassExpression }[]>;
  private readonly superRoles: Map<string, { sup: Role }[]>;

  constructor(axioms: readonly Axiom[]) {
    const inclusions = axioms.flatMap(inclusionsOf);
    const named = inclusions.flatMap(({ sub, sup }) =>
      (sub.kind === 'or' ? sub.operands : [sub]).flatMap((part) =>
        part.kind === 'named' ? [{ name: part.iri, sup }] : [],
      ),
    );
    this.supers = groupBy(named, ({ name }) => name);
    for (const { sub, sup } of inclusions) {
      if (sub.kind !== 'some' || !['thing', 'literal'].includes(sub.filler.kind)) continue;
      this.domains.push({ role: sub.role, names: (sup.kind === 'or' ? sup.operands : [sup]).flatMap(namesIn) });
    }
    const ranges = inclusions.flatMap(({ sub, sup }) => (sub.kind === 'thing' && sup.kind === 'only' ? [sup] : []));
    this.ranges = groupBy(ranges, ({ role }) => roleKey(role));
    const roles = axioms.flatMap((axiom) =>
      axiom.kind === 'subRole' && axiom.chain.length === 1 ? axiom.chain.map((sub) => ({ sub, sup: axiom.sup })) : [],
    );
    this.superRoles = groupBy(roles, ({ sub }) => roleKey(sub));
  }

  /** The classes of which the axioms say something. */
  get classes(): string[] {
    const targets = [
      ...[...this.supers.values()].flat().map(({ sup }) => sup),
      ...[...this.ranges.values()].flat().map(({ filler }) => filler),
    ];
    return [
      ...new Set([...this.supers.keys(), ...this.domains.flatMap(({ names }) => names), ...targets.flatMap(namesIn)]),
    ];
  }

  edgesFrom(name: string): FacetEdge[] {
    const stated = (one: string) => (this.supers.get(one) ?? []).flatMap(({ sup }) => conjunctsOf(sup));
    const above = reachable([name], (one) => stated(one).flatMap(namesIn));
    const restrictions = [...above].flatMap(stated).filter((part) => 'role' in part);
    const roles = [
      ...restrictions.map(({ role }) => role),
      ...this.domains.filter(({ names }) => names.some((one) => above.has(one))).map(({ role }) => role),
    ];
    const edges = [
      ...restrictions.flatMap((part): FacetEdge[] => {
        if (part.kind === 'value') return edgesTo(part.role, 'EXISTENTIAL', [{ kind: 'oneOf', terms: [part.term] }]);
        if (part.kind === 'only') return edgesTo(part.role, 'UNIVERSAL', [part.filler]);
        return part.kind === 'some'
          ? edgesTo(part.role, 'EXISTENTIAL', [part.filler, ...this.rangesOf(part.role)])
          : [];
      }),
      ...roles.flatMap((role) => edgesTo(role, 'UNIVERSAL', this.rangesOf(role))),
    ].filter(({ role }) => !role.iri.startsWith(ANONYMOUS));
    const saysNothing = (edge: FacetEdge) => edge.quantifier === 'UNIVERSAL' && !edge.valueClass && !edge.value;
    const informative = new Set(edges.filter((edge) => !saysNothing(edge)).map(({ role }) => roleKey(role)));
    return uniqueBy(
      edges.filter((edge) => !saysNothing(edge) || !informative.has(roleKey(edge.role))),
      ({ role, quantifier, valueClass, value }) =>
        [roleKey(role), quantifier, valueClass, value && termKey(value)].join(),
    );
  }

  private rangesOf(role: Role): ClassExpression[] {
    const roles = reachable([roleKey(role)], (key) => (this.superRoles.get(key) ?? []).map(({ sup }) => roleKey(sup)));
    return [...roles].flatMap((key) => this.ranges.get(key) ?? []).map(({ filler }) => filler);
  }
}

/** The axiom as an inclusion of classes, if it is one. */
function inclusionsOf(axiom: Axiom): { sub: ClassExpression; sup: ClassExpression }[] {
  switch (axiom.kind) {
    case 'subClass':
      return [axiom];
    case 'domain':
      return [{ sub: { kind: 'some', role: axiom.role, filler: THING }, sup: axiom.of }];
    case 'range':
      return [{ sub: THING, sup: { kind: 'only', role: axiom.role, filler: axiom.of } }];
    default:
      return [];
  }
}

function edgesTo(role: Role, quantifier: FacetEdge['quantifier'], fillers: readonly ClassExpression[]): FacetEdge[] {
  const edges = fillers.flatMap(conjunctsOf).flatMap((filler): FacetEdge[] => {
    if (filler.kind === 'named' || filler.kind === 'datatype') return [{ role, quantifier, valueClass: filler.iri }];
    const value = onlyMemberOf(filler);
    return isNamed(value) ? [{ role, quantifier, value }] : [];
  });
  return edges.length > 0 ? edges : [{ role, quantifier }];
}
