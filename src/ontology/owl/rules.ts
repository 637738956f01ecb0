import { iri } from '../../rdf/terms.ts';
import { OWL, rdf, rdfs } from '../../rdf/vocabulary.ts';
import * as q from '../../sparql/syntax.ts';
import { type Axiom, type ClassExpression, conjunctsOf, type Role } from './axioms.ts';

export const SAME_AS = `${OWL}sameAs`;
/** Marks a witness with the number of the demand that it meets. */
export const WITNESS_OF = 'urn:lisql-gateway:witness-of';

export type Fact = readonly [q.Node, string | q.Variable, q.Node];

/** The head holds for every solution of the body. */
export interface Rule {
  readonly body: q.Pattern[];
  readonly head: Fact;
}

/** Each `x` of the body must have a value along the role; `isMet` finds one that will do. */
export interface Demand {
  readonly body: q.Pattern[];
  readonly x: q.Variable;
  readonly role: Role;
  readonly isMet: q.Expression;
}

export const along = (x: q.Node, { iri: name, inverse }: Role, y: q.Node): Fact =>
  inverse ? [y, name, x] : [x, name, y];
const link = (x: q.Node, role: Role, y: q.Node) => q.triple(...along(x, role, y));

class Unsupported extends Error {}

/** Turns each axiom into rules on named classes and properties, so that no anonymous class is ever asserted. */
export class RuleSet {
  readonly rules: Rule[] = [];
  readonly demands: Demand[] = [];
  readonly unused = new Set<string>();
  private variables = 0;

  constructor(
    axioms: readonly Axiom[],
    private readonly witnesses: boolean,
  ) {
    for (const axiom of axioms) this.attempt(axiom, () => this.add(axiom));
    const [x, y, z, p] = [this.fresh(), this.fresh(), this.fresh(), this.fresh()];
    const same = q.triple(x, SAME_AS, y);
    this.rules.push(
      { body: [same], head: [y, SAME_AS, x] },
      { body: [same, q.triple(x, p, z)], head: [y, p, z] },
      { body: [same, q.triple(z, p, x)], head: [z, p, y] },
      { body: [same, q.triple(z, x, p), q.filter(q.call('isiri', y))], head: [z, y, p] },
    );
  }

  private attempt({ source }: Axiom, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      this.unused.add(`${source} (${error.message})`);
    }
  }

  private add(axiom: Axiom): void {
    const [x, y] = [this.fresh(), this.fresh()];
    if (axiom.kind === 'unused') throw new Unsupported(axiom.reason);
    if (axiom.kind === 'subClass') {
      const { sub, sup } = axiom;
      for (const part of sub.kind === 'or' ? sub.operands : [sub]) {
        for (const whole of conjunctsOf(sup)) {
          if (part.kind === 'named' && whole.kind === 'named') this.state(part.iri, rdfs.subClassOf, whole.iri);
        }
      }
      this.conclude(axiom, this.members(sub, x), x, sup);
    } else if (axiom.kind === 'subRole') {
      const { chain, sup } = axiom;
      const stops = [x, ...chain.slice(1).map(() => this.fresh()), y];
      const body = chain.map((role, i) => link(stops[i] ?? x, role, stops[i + 1] ?? y));
      this.rules.push({ body, head: along(x, sup, y) });
      if (chain.length === 1 && chain[0]?.inverse === sup.inverse)
        this.state(chain[0].iri, rdfs.subPropertyOf, sup.iri);
    } else {
      const keys = axiom.roles.flatMap((role) =>
        [this.fresh()].flatMap((value) => [link(x, role, value), link(y, role, value)]),
      );
      const named = q.filter(q.all(q.call('isiri', x), q.call('isiri', y)));
      this.rules.push({
        body: [...keys, ...this.members(axiom.of, x), ...this.members(axiom.of, y), named],
        head: [x, SAME_AS, y],
      });
    }
  }

  /** An entailed place in a hierarchy, so that facets nest as the ontology says. */
  private state(child: string, predicate: string, parent: string): void {
    if (child !== parent) this.rules.push({ body: [], head: [iri(child), predicate, iri(parent)] });
  }

  /** Patterns that find the members of a class. */
  private members(of: ClassExpression, x: q.Variable): q.Pattern[] {
    switch (of.kind) {
      case 'thing':
        return [];
      case 'named':
        return [q.triple(x, rdf.type, iri(of.iri))];
      case 'datatype':
        return [q.filter(q.call('=', q.call('datatype', x), iri(of.iri)))];
      case 'and':
        return of.operands.flatMap((operand) => this.members(operand, x));
      case 'or': {
        if (of.operands.length === 0 || of.operands.some(({ kind }) => kind === 'datatype'))
          throw new Unsupported('a union of datatypes');
        const branches = of.operands.map((operand) => this.members(operand, x));
        return branches.some((branch) => branch.length === 0) ? [] : [q.union(branches)];
      }
      case 'oneOf':
        return [of.terms.length > 0 ? q.valuesOf(x, of.terms) : q.filter(q.FALSE)];
      case 'some': {
        const y = this.fresh();
        return [link(x, of.role, y), ...this.members(of.filler, y)];
      }
      case 'value':
        return [link(x, of.role, of.term)];
      case 'self':
        return [link(x, of.role, x)];
      default:
        throw new Unsupported(
          `OWL 2 RL cannot recognise the members of ${of.kind === 'other' ? of.name : 'a universal restriction'}`,
        );
    }
  }

  /** Rules that make each `x` of the body a member of the class. */
  private conclude(axiom: Axiom, body: q.Pattern[], x: q.Variable, of: ClassExpression): void {
    for (const part of conjunctsOf(of)) this.attempt(axiom, () => this.concludePart(axiom, body, x, part));
  }

  private concludePart(axiom: Axiom, body: q.Pattern[], x: q.Variable, of: ClassExpression): unknown {
    const [y, z] = [this.fresh(), this.fresh()];
    const bound = body.length > 0 ? body : [q.triple(x, rdf.type, this.fresh())];
    switch (of.kind) {
      case 'thing':
      case 'datatype':
        return;
      case 'named':
        if (of.iri === `${OWL}Nothing`) throw new Unsupported('consistency is not checked');
        return this.rules.push({ body: bound, head: [x, rdf.type, iri(of.iri)] });
      case 'value':
        return this.rules.push({ body: bound, head: along(x, of.role, of.term) });
      case 'self':
        return this.rules.push({ body: bound, head: along(x, of.role, x) });
      case 'only':
        return this.conclude(axiom, [...body, link(x, of.role, y)], y, of.filler);
      case 'atMostOne': {
        const values = [y, z].flatMap((value) => [link(x, of.role, value), ...this.members(of.filler, value)]);
        return this.rules.push({
          body: [...body, ...values, q.filter(q.negate(q.call('isliteral', z)))],
          head: [y, SAME_AS, z],
        });
      }
      case 'some':
        return this.demand(axiom, bound, x, of.role, of.filler);
      default:
        throw new Unsupported(
          `OWL 2 RL concludes nothing from ${of.kind === 'other' ? of.name : 'a choice of classes or values'}`,
        );
    }
  }

  private demand(axiom: Axiom, body: q.Pattern[], x: q.Variable, role: Role, filler: ClassExpression): void {
    if (!this.witnesses) throw new Unsupported('that a value exists needs --witnesses');
    const y = this.fresh();
    const isWitness = q.triple(y, WITNESS_OF, q.integer(this.demands.length));
    const value = this.members(filler.kind === 'datatype' ? { kind: 'thing' } : filler, y);
    const isMet = q.some(q.exists([link(x, role, y), isWitness]), q.exists([link(x, role, y), ...value]));
    this.demands.push({ body, x, role, isMet });
    this.conclude(axiom, [isWitness], y, filler);
  }

  private fresh(): q.Variable {
    return q.variable(`x${++this.variables}`);
  }
}
