import { OWL } from '../../rdf/vocabulary.ts';
import {
  type Axiom,
  type ClassExpression,
  conjunctsOf,
  type Gap,
  onlyMemberOf,
  type Restriction,
  type Role,
} from './axioms.ts';
import { boundTest, isInDatatype } from './datatypes.ts';
import { type Engine, type Path, reversed } from './engine/engine.ts';
import type { Rules } from './engine/rules.ts';
import type { Hierarchies } from './hierarchies.ts';
import { LiteralClasses } from './literal-classes.ts';
import { asSomeValue, Numbering } from './numbering.ts';
import type { Witnesses } from './witnesses.ts';

const NOTHING = `${OWL}Nothing`;

const isDataRange = ({ kind }: ClassExpression) => kind === 'datatype' || kind === 'literal' || kind === 'bounded';
const merged = (gaps: readonly (readonly Gap[])[]): Gap[] => [...new Set(gaps.flat())];

/**
 * Turns axioms into rules. An expression that is a condition gets rules that *recognize* its members; one that is a
 * consequence gets rules that *apply* it to them. Each method returns why parts were left out, if any were.
 */
export class Translation {
  readonly literalClasses: LiteralClasses;
  private readonly numbering: Numbering;
  private readonly recognized = new WeakMap<ClassExpression, Gap[]>();
  private readonly applied = new WeakMap<ClassExpression, Gap[]>();

  constructor(
    private readonly engine: Engine,
    private readonly rules: Rules,
    private readonly hierarchies: Hierarchies,
    private readonly witnesses: Witnesses,
  ) {
    this.literalClasses = new LiteralClasses(engine);
    this.numbering = new Numbering(engine.terms, rules.anything);
  }

  add(axiom: Axiom): Gap[] {
    const { engine, rules, numbering } = this;
    switch (axiom.kind) {
      case 'subClass':
        return this.subClass(axiom.sub, axiom.sup);
      case 'domain':
        return this.valuesAreIn(rules.anything, reversed(numbering.pathOf(axiom.role)), axiom.of);
      case 'range':
        return this.valuesAreIn(rules.anything, numbering.pathOf(axiom.role), axiom.of);
      case 'member':
        return this.concluding(axiom.of, (of) => engine.include(engine.terms.idOf(axiom.term), of));
      case 'subRole': {
        const chain = this.pathsOf(axiom.chain);
        const sup = numbering.pathOf(axiom.sup);
        rules.chain(chain, sup);
        if (chain.length === 1) this.hierarchies.addSubproperty(chain[0], sup);
        return [];
      }
      case 'key':
        rules.key(numbering.classOf(axiom.of), this.pathsOf(axiom.roles));
        return this.recognize(axiom.of);
      case 'unused':
        return [axiom.gap];
    }
  }

  private subClass(sub: ClassExpression, sup: ClassExpression): Gap[] {
    const { rules } = this;
    const condition = this.numbering.classOf(sub);
    const include = (part: ClassExpression) => this.concluding(part, (of) => rules.subclass(condition, of));
    if (condition !== rules.anything) return merged([this.recognize(sub), include(sup)]);
    if (sub.kind === 'or') return merged(sub.operands.map((choice) => this.subClass(choice, sup)));
    // What is said of everyone's values holds of every link, whether or not its subject has a type.
    const limit = (part: ClassExpression) =>
      part.kind === 'only' || part.kind === 'atMostOne' ? this.limitValues(condition, part) : include(part);
    return merged(conjunctsOf(sup).map(limit));
  }

  /** Has `addRule` add a rule that puts terms into the expression's class, unless nothing could come of that. */
  private concluding(expression: ClassExpression, addRule: (of: number) => void): Gap[] {
    const of = this.numbering.classOf(expression);
    if (of === this.rules.anything || isDataRange(expression)) return [];
    addRule(of);
    return remembered(this.applied, expression, () => this.apply(expression, of));
  }

  private apply(expression: ClassExpression, id: number): Gap[] {
    const { engine, rules, numbering } = this;
    const include = (part: ClassExpression) => this.concluding(part, (of) => rules.subclass(id, of));
    switch (expression.kind) {
      case 'named':
        return expression.iri === NOTHING ? ['constraint'] : [];
      case 'and':
        return merged(expression.operands.map(include));
      case 'or':
        this.hierarchies.addUnion(id, numbering.conditionsOf(expression.operands));
        return ['consequence'];
      case 'oneOf': {
        const only = onlyMemberOf(expression);
        if (!only || only.termType === 'Literal') return ['consequence'];
        rules.hasValue(id, { property: engine.sameAs, inverse: false }, engine.terms.idOf(only));
        return [];
      }
      case 'value':
        return this.apply(asSomeValue(expression), id);
      case 'self':
        rules.hasSelf(id, numbering.pathOf(expression.role));
        return [];
      case 'some': {
        this.hierarchies.addConsequence(this.numbered(expression));
        const only = onlyMemberOf(expression.filler);
        if (!only) return this.demand(id, expression);
        rules.hasValue(id, numbering.pathOf(expression.role), engine.terms.idOf(only));
        return [];
      }
      case 'only':
        this.hierarchies.addConsequence(this.numbered(expression));
        return this.limitValues(id, expression);
      case 'atMostOne':
        return this.limitValues(id, expression);
      case 'other':
        return merged([['consequence'], expression.implies ? include(expression.implies) : []]);
      default:
        return ['consequence'];
    }
  }

  private limitValues(holder: number, { kind, role, filler }: Restriction<'only' | 'atMostOne'>): Gap[] {
    const path = this.numbering.pathOf(role);
    if (kind === 'only') return this.valuesAreIn(holder, path, filler);
    // Literals are never equated.
    if (isDataRange(filler)) return [];
    this.rules.atMostOne(holder, path, this.numbering.classOf(filler));
    return this.recognize(filler);
  }

  private valuesAreIn(holder: number, path: Path, filler: ClassExpression): Gap[] {
    return this.concluding(filler, (of) => this.rules.someValue(reversed(path), holder, of));
  }

  private demand(holder: number, { role, filler }: Restriction<'some'>): Gap[] {
    const { rules, numbering, witnesses } = this;
    if (!witnesses.areWanted) return ['existence'];
    // A blank node cannot stand for a literal of the right kind, so any stated value will do.
    const acceptable: ClassExpression = isDataRange(filler) ? { kind: 'thing' } : filler;
    const gaps = this.recognize(acceptable);
    if (gaps.length > 0) return gaps;
    const path = numbering.pathOf(role);
    const served = numbering.hidden('served', holder);
    const witnessClass = numbering.hidden('witness', holder);
    rules.someValue(path, numbering.classOf(acceptable), served);
    rules.someValue(path, witnessClass, served);
    witnesses.addDemand({ holder, path, served, witnessClass });
    return this.concluding(filler, (of) => rules.subclass(witnessClass, of));
  }

  private recognize(expression: ClassExpression): Gap[] {
    const id = this.numbering.classOf(expression);
    if (id === this.rules.anything) return [];
    return remembered(this.recognized, expression, () => this.findMembers(expression, id));
  }

  private findMembers(expression: ClassExpression, id: number): Gap[] {
    const { engine, rules, numbering, literalClasses } = this;
    switch (expression.kind) {
      case 'thing':
      case 'named':
        return [];
      case 'literal':
        literalClasses.addTest(id, () => true);
        return [];
      case 'datatype':
        literalClasses.addTest(id, (value) => isInDatatype(value, expression.iri));
        return [];
      case 'bounded': {
        const tests = expression.bounds.map(boundTest);
        const withinBounds = numbering.hidden('bounds', id);
        literalClasses.addTest(withinBounds, (value) => tests.every((test) => test(value)));
        this.intersect([...numbering.conditionsOf([expression.base]), withinBounds], id);
        return this.recognize(expression.base);
      }
      case 'oneOf':
        for (const term of expression.terms) {
          if (term.termType === 'Literal') literalClasses.addValue(id, term);
          else engine.include(engine.terms.idOf(term), id);
        }
        return [];
      case 'and':
        this.intersect(numbering.conditionsOf(expression.operands), id);
        return merged(expression.operands.map((operand) => this.recognize(operand)));
      case 'or':
        for (const choice of numbering.conditionsOf(expression.operands)) rules.subclass(choice, id);
        return merged(expression.operands.map((operand) => this.recognize(operand)));
      case 'value':
        return this.recognize(asSomeValue(expression));
      case 'self':
        rules.selfValue(numbering.pathOf(expression.role), id);
        return [];
      case 'some':
        rules.someValue(numbering.pathOf(expression.role), numbering.classOf(expression.filler), id);
        this.hierarchies.addCondition(this.numbered(expression));
        return this.recognize(expression.filler);
      case 'only':
        this.hierarchies.addCondition(this.numbered(expression));
        return ['condition'];
      default:
        return ['condition'];
    }
  }

  /** Whatever is in all the classes is in `head`. */
  private intersect([first, ...others]: readonly number[], head: number): void {
    let soFar = first ?? this.rules.anything;
    for (const [index, next] of others.entries()) {
      const both = index === others.length - 1 ? head : this.numbering.hidden('and', [soFar, next].join());
      this.rules.intersection(soFar, next, both);
      soFar = both;
    }
    this.rules.subclass(soFar, head);
  }

  private numbered(restriction: Restriction<'some'> | Restriction<'only'>) {
    const { numbering } = this;
    const { kind, role, filler } = restriction;
    return {
      id: numbering.classOf(restriction),
      kind,
      path: numbering.pathOf(role),
      filler: numbering.classOf(filler),
    };
  }

  private pathsOf([first, ...others]: readonly [Role, ...Role[]]): [Path, ...Path[]] {
    return [this.numbering.pathOf(first), ...others.map((role) => this.numbering.pathOf(role))];
  }
}

/** One expression may stand in many axioms, and many times within one. */
function remembered(known: WeakMap<ClassExpression, Gap[]>, expression: ClassExpression, work: () => Gap[]): Gap[] {
  const gaps = known.get(expression) ?? work();
  known.set(expression, gaps);
  return gaps;
}
