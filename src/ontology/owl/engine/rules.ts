import { getOrCreate } from '../../../collections.ts';
import type { Literal } from '../../../rdf/terms.ts';
import { literalValue, valueKey } from '../values.ts';
import { type Engine, type Follower, type Path, reversed } from './engine.ts';

/** Up to this many classes are tried one by one. Beyond it, the classes that a term is in are fewer. */
const FEW_CLASSES = 8;

/** For each class that a rule asks for, the classes that follow. */
type Consequences = Map<number, number[]>;

export const pathKey = ({ property, inverse }: Path): string => `${inverse ? '^' : ''}${property}`;

/**
 * The few shapes of rule to which all axioms come down, on numbered classes and properties. None joins more than two
 * lists of facts: longer conditions go through hidden classes and properties. Adding a rule again changes nothing.
 */
export class Rules {
  /** The class of everything. As a condition it always holds, so its members need no facts. */
  readonly anything: number;
  /** The classes directly above each class. */
  readonly superclasses = new Map<number, Set<number>>();
  private readonly keys = new Set<string>();
  private readonly partners = new Map<number, Consequences>();
  private readonly fillers = new Map<string, Consequences>();
  private classFollowers: Follower[] = [];
  private inclusions = 0;

  constructor(private readonly engine: Engine) {
    this.anything = engine.terms.hidden('anything');
  }

  get size(): number {
    return this.keys.size + this.inclusions;
  }

  /** Members of `sub` are in `sup`. */
  subclass(sub: number, sup: number): void {
    if (sub === sup || sup === this.anything) return;
    const { engine } = this;
    if (sub === this.anything) this.fillAnything();
    const above = getOrCreate(this.superclasses, sub, () => {
      const classes = new Set<number>();
      engine.onMember(sub, (member) => {
        for (const of of classes) if (engine.matters(of)) engine.include(member, of);
        engine.slicer.spend(classes.size);
      });
      return classes;
    });
    if (!above.has(sup)) this.inclusions++;
    above.add(sup);
  }

  /** Members of both classes are in `head`. */
  intersection(first: number, second: number, head: number): void {
    if (!this.isNew('intersection', first, second, head)) return;
    this.addPartner(first, second, head);
    this.addPartner(second, first, head);
  }

  /** Whatever has a value in `filler` along the path is in `head`. */
  someValue(path: Path, filler: number, head: number): void {
    if (head === this.anything || !this.isNew('some', pathKey(path), filler, head)) return;
    const { engine } = this;
    if (filler === this.anything) {
      engine.onLink(path, (from) => engine.include(from, head));
      return;
    }
    const fillers = getOrCreate(this.fillers, pathKey(path), () => {
      const consequences: Consequences = new Map();
      engine.onLink(path, (from, to) => this.conclude(consequences, to, from));
      return consequences;
    });
    this.addConsequence(fillers, filler, head);
    const followBack = engine.follow(reversed(path));
    engine.onMember(filler, (value) => followBack(value, (from) => engine.include(from, head)));
  }

  /** Members of the class have this value along the path. */
  hasValue(of: number, path: Path, value: number): void {
    if (!this.isNew('value', of, pathKey(path), value)) return;
    this.engine.onMember(of, (member) => this.engine.link(member, path, value));
  }

  /** Members of the class are their own value along the path. */
  hasSelf(of: number, path: Path): void {
    if (!this.isNew('self', of, pathKey(path))) return;
    this.engine.onMember(of, (member) => this.engine.link(member, path, member));
  }

  /** Whatever is its own value along the path is in `head`. */
  selfValue(path: Path, head: number): void {
    if (!this.isNew('own value', pathKey(path), head)) return;
    this.engine.onLink(path, (from, to) => from === to && this.engine.include(from, head));
  }

  /** A member of the class has at most one value in `filler` along the path, so all such values are the same. */
  atMostOne(of: number, path: Path, filler: number): void {
    const restricted = this.restricted(of, path, filler);
    // Against a property, the member may be a literal, and it is one member however it is written.
    const compared = path.inverse ? reversed(this.byValue(reversed(restricted))) : restricted;
    this.equateValues(compared, 'individuals');
  }

  /** Named members of the class that share a value along each path are the same. */
  key(of: number, [first, ...others]: readonly [Path, ...Path[]]): void {
    const { engine } = this;
    let tuples = this.byValue(this.restricted(of, first, this.anything));
    for (const path of others) {
      const shorter = tuples;
      tuples = this.derived(['tuples', pathKey(shorter), pathKey(path)], (longer) =>
        this.join(reversed(shorter), this.byValue(path), (tuple, member, value) =>
          engine.link(member, longer, engine.terms.hidden(`tuple ${tuple} ${value}`)),
        ),
      );
    }
    this.equateValues(reversed(tuples), 'named individuals');
  }

  /** Wherever the paths lead, one after the other, `head` leads too. */
  chain([first, ...others]: readonly [Path, ...Path[]], head: Path): void {
    if (!this.isNew('chain', pathKey(head), ...[first, ...others].map(pathKey))) return;
    const { engine } = this;
    const [second, ...rest] = others;
    if (!second) {
      if (pathKey(first) !== pathKey(head)) engine.onLink(first, (from, to) => engine.link(from, head, to));
    } else if (rest.length === 0 && [first, second].every((path) => pathKey(path) === pathKey(head))) {
      engine.makeTransitive(head.property);
    } else {
      let start = first;
      for (const next of others.slice(0, -1)) {
        const before = start;
        start = this.derived(['chain', pathKey(before), pathKey(next)], (both) => this.compose(before, next, both));
      }
      this.compose(start, rest.at(-1) ?? second, head);
    }
  }

  private compose(first: Path, second: Path, head: Path): void {
    const link = (from: number, _via: number, to: number) => this.engine.link(from, head, to);
    // Only a turn against a property can be made at a literal.
    if (second.inverse) this.join(this.byValue(first), reversed(this.byValue(reversed(second))), link);
    else this.join(first, second, link);
  }

  private join(first: Path, second: Path, found: (from: number, via: number, to: number) => void): void {
    const { engine } = this;
    const followBack = engine.follow(reversed(first));
    const followOn = engine.follow(second);
    engine.onLink(first, (from, via) => followOn(via, (to) => found(from, via, to)));
    engine.onLink(second, (via, to) => followBack(via, (from) => found(from, via, to)));
  }

  /** The links of the path that lead from a member of one class to a member of the other. */
  private restricted(source: number, path: Path, target: number): Path {
    const { engine, anything } = this;
    if (source === anything && target === anything) return path;
    return this.derived(['restricted', source, pathKey(path), target], (restricted) => {
      const isIn = (term: number, of: number) => of === anything || engine.isMember(term, of);
      const keep = (from: number, to: number) => {
        if (isIn(from, source) && isIn(to, target)) engine.link(from, restricted, to);
      };
      engine.onLink(path, keep);
      if (source !== anything) {
        const followOn = engine.follow(path);
        engine.onMember(source, (from) => followOn(from, (to) => keep(from, to)));
      }
      if (target !== anything) {
        const followBack = engine.follow(reversed(path));
        engine.onMember(target, (to) => followBack(to, (from) => keep(from, to)));
      }
    });
  }

  /** The path, but leading to one hidden term for all literals of one value. */
  private byValue(path: Path): Path {
    const { engine } = this;
    const { terms } = engine;
    const valueTerm = (literal: number) =>
      terms.hidden(`value ${valueKey(literalValue(terms.termOf(literal) as Literal))}`);
    return this.derived(['by value', pathKey(path)], (byValue) =>
      engine.onLink(path, (from, to) => engine.link(from, byValue, terms.isLiteral(to) ? valueTerm(to) : to)),
    );
  }

  private equateValues(path: Path, which: 'individuals' | 'named individuals'): void {
    if (!this.isNew('equate', pathKey(path), which)) return;
    const { engine } = this;
    const { terms } = engine;
    const accepts = (term: number) => terms.isIri(term) || (which === 'individuals' && terms.isBlank(term));
    engine.onFurtherValue(path, accepts, (value, other) => engine.facts.add(value, engine.sameAs, other));
  }

  /** What is said of everything is said of all that has a type. Else it would be said of each list cell and address. */
  private fillAnything(): void {
    if (!this.isNew('anything')) return;
    const { engine } = this;
    engine.onLink({ property: engine.type, inverse: false }, (member) => engine.include(member, this.anything));
  }

  private addPartner(of: number, partner: number, head: number): void {
    const partners = getOrCreate(this.partners, of, () => {
      const consequences: Consequences = new Map();
      this.engine.onMember(of, (member) => this.conclude(consequences, member, member));
      return consequences;
    });
    this.addConsequence(partners, partner, head);
  }

  private addConsequence(consequences: Consequences, condition: number, head: number): void {
    const { engine } = this;
    getOrCreate(consequences, condition, () => []).push(head);
    if (consequences.size <= FEW_CLASSES || this.classFollowers.length > 0) return;
    this.classFollowers = [engine.type, engine.hiddenType].map((property) =>
      engine.follow({ property, inverse: false }),
    );
  }

  /** Puts `member` into the classes that follow from those that `tested` is in. */
  private conclude(consequences: Consequences, tested: number, member: number): void {
    const { engine } = this;
    const includeFor = (condition: number) => {
      for (const head of consequences.get(condition) ?? []) engine.include(member, head);
    };
    if (consequences.size > FEW_CLASSES) for (const follow of this.classFollowers) follow(tested, includeFor);
    else for (const condition of consequences.keys()) if (engine.isMember(tested, condition)) includeFor(condition);
  }

  /** A hidden property. The first time that it is asked for, `define` adds the rules that fill it. */
  private derived(description: (string | number)[], define: (path: Path) => void): Path {
    const path = { property: this.engine.terms.hidden(`property ${description.join(' ')}`), inverse: false };
    if (this.isNew('derived', path.property)) define(path);
    return path;
  }

  private isNew(...parts: (string | number)[]): boolean {
    const { size } = this.keys;
    return this.keys.add(parts.join(' ')).size > size;
  }
}
