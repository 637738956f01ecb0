import { getOrCreate, groupBy, reachable } from '../../collections.ts';
import { OWL, rdfs } from '../../rdf/vocabulary.ts';
import type { Engine, Path } from './engine/engine.ts';
import type { Rules } from './engine/rules.ts';

export interface NumberedRestriction {
  readonly id: number;
  readonly kind: 'some' | 'only';
  readonly path: Path;
  readonly filler: number;
}

type Parents = ReadonlyMap<number, ReadonlySet<number>>;

const above = (parents: Parents, id: number): Set<number> => reachable([id], (child) => parents.get(child) ?? []);

/** Works out which classes and properties lie below which, from the axioms alone. */
export class Hierarchies {
  private readonly superproperties = new Map<number, Set<number>>();
  private readonly conditions = new Map<number, NumberedRestriction>();
  private readonly consequences = new Map<number, NumberedRestriction>();
  private readonly unions = new Map<number, readonly number[]>();

  constructor(
    private readonly engine: Engine,
    private readonly rules: Rules,
  ) {
    this.equateSame('equivalentClass', ['Class']);
    this.equateSame('equivalentProperty', ['ObjectProperty', 'DatatypeProperty']);
  }

  addSubproperty(sub: Path, sup: Path): void {
    if (sub.inverse === sup.inverse) getOrCreate(this.superproperties, sub.property, () => new Set()).add(sup.property);
  }

  addCondition(restriction: NumberedRestriction): void {
    this.conditions.set(restriction.id, restriction);
  }

  addConsequence(restriction: NumberedRestriction): void {
    this.consequences.set(restriction.id, restriction);
  }

  addUnion(id: number, choices: readonly number[]): void {
    this.unions.set(id, choices);
  }

  /** The class and all above it, hidden ones too. */
  classesAbove(id: number): Set<number> {
    return above(this.rules.superclasses, id);
  }

  /** The property and all above it. */
  propertiesAbove(id: number): Set<number> {
    return above(this.superproperties, id);
  }

  /** Puts restrictions and unions that are consequences below the classes that they imply. */
  async place(): Promise<void> {
    const { rules, engine } = this;
    const conditionsByFiller = groupBy(this.conditions.values(), ({ filler }) => filler);
    let known: number;
    // One may be a part of another, so one finding can lead to the next.
    do {
      known = rules.size;
      for (const restriction of this.consequences.values()) {
        this.placeRestriction(restriction, conditionsByFiller);
        await engine.slicer.pauseIfDue();
      }
      for (const [union, choices] of this.unions) {
        this.placeUnion(union, choices);
        await engine.slicer.pauseIfDue();
      }
    } while (known < rules.size);
  }

  /** Adds the facts that say what lies below what, and what is equivalent, among the terms that have names. */
  async state(): Promise<void> {
    await this.stateHierarchy(this.rules.superclasses, rdfs.subClassOf, `${OWL}equivalentClass`);
    await this.stateHierarchy(this.superproperties, rdfs.subPropertyOf, `${OWL}equivalentProperty`);
  }

  private async stateHierarchy(parents: Parents, belowIri: string, equivalentIri: string): Promise<void> {
    const { facts, terms, slicer } = this.engine;
    const below = terms.iri(belowIri);
    const equivalent = terms.iri(equivalentIri);
    for (const child of parents.keys()) {
      if (!terms.isIri(child)) continue;
      for (const ancestor of above(parents, child)) {
        if (ancestor === child || !terms.isIri(ancestor)) continue;
        facts.add(child, below, ancestor);
        if (!facts.has(ancestor, below, child)) continue;
        facts.add(child, equivalent, ancestor);
        facts.add(ancestor, equivalent, child);
      }
      await slicer.pauseIfDue();
    }
  }

  /** Who has a son has a child. */
  private placeRestriction(restriction: NumberedRestriction, conditions: Map<number, NumberedRestriction[]>): void {
    for (const filler of this.classesAbove(restriction.filler).add(this.rules.anything)) {
      for (const condition of conditions.get(filler) ?? []) {
        if (this.pathsFit(restriction, condition)) this.rules.subclass(restriction.id, condition.id);
      }
    }
  }

  /** Who is a boy or a girl is a child. */
  private placeUnion(union: number, choices: readonly number[]): void {
    const [first = [], ...others] = choices.map((choice) => this.classesAbove(choice));
    for (const ancestor of first) {
      if (others.every((ancestors) => ancestors.has(ancestor))) this.rules.subclass(union, ancestor);
    }
  }

  private pathsFit(consequence: NumberedRestriction, condition: NumberedRestriction): boolean {
    if (consequence.kind !== condition.kind || consequence.path.inverse !== condition.path.inverse) return false;
    const isBelow = (sub: Path, sup: Path) => this.propertiesAbove(sub.property).has(sup.property);
    // Some son is some child, while all children include all sons.
    return condition.kind === 'some'
      ? isBelow(consequence.path, condition.path)
      : isBelow(condition.path, consequence.path);
  }

  /** A declared class or property is equivalent to whatever is the same as it. */
  private equateSame(equivalence: string, declarations: string[]): void {
    const { engine } = this;
    const { terms } = engine;
    const equivalent: Path = { property: terms.iri(OWL + equivalence), inverse: false };
    const sameAs: Path = { property: engine.sameAs, inverse: false };
    for (const declaration of declarations.map((name) => terms.iri(OWL + name))) {
      engine.onMember(declaration, (term) => {
        const leader = engine.equality.leaderOf(term);
        if (leader !== term) engine.link(term, equivalent, leader);
      });
      engine.onLink(sameAs, (term, other) => {
        if (terms.isIri(other) && engine.isMember(term, declaration)) engine.link(term, equivalent, other);
      });
    }
  }
}
