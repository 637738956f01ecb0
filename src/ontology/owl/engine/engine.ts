import { getOrCreate } from '../../../collections.ts';
import { OWL, rdf } from '../../../rdf/vocabulary.ts';
import { Equality } from './equality.ts';
import { Facts } from './facts.ts';
import { FIRST_ROW, LinkLists, NO_ROW } from './rows.ts';
import type { Slicer } from './slicer.ts';
import type { Terms } from './terms.ts';
import { Transitivity } from './transitivity.ts';
import { Walks } from './walks.ts';

/** A numbered property, followed forwards or backwards. */
export interface Path {
  readonly property: number;
  readonly inverse: boolean;
}

export const reversed = ({ property, inverse }: Path): Path => ({ property, inverse: !inverse });

export type LinkListener = (from: number, to: number) => void;
export type MemberListener = (member: number) => void;
/** Visits the terms to which a path leads from a term. */
export type Follower = (from: number, visit: (to: number) => void) => void;

/** What is done with each fact of one property. */
interface Handling {
  readonly listeners: LinkListener[];
  isFollowedForwards: boolean;
  isFollowedBackwards: boolean;
  isTransitive: boolean;
}

/**
 * Runs rules to their fixed point, semi-naively: each fact *comes up* once, and is shown to the rules that listen for its
 * property or class. They join it with the facts that came up before, and what they add comes up in its turn.
 */
export class Engine {
  readonly facts = new Facts();
  readonly equality: Equality;
  readonly type: number;
  /** Stands for `rdf:type` with hidden classes, which rules about `rdf:type` itself must not see. */
  readonly hiddenType: number;
  readonly sameAs: number;

  private readonly nothing: number;
  private readonly walks: Walks;
  private readonly transitivity: Transitivity;
  private readonly handlings = new Map<number, Handling>();
  private readonly memberListeners = new Map<number, MemberListener[]>();
  private forward = new LinkLists(this.facts, 'subject');
  private backward = new LinkLists(this.facts, 'object');
  private nextRow = FIRST_ROW;

  constructor(
    readonly terms: Terms,
    readonly slicer: Slicer,
  ) {
    this.walks = new Walks(slicer);
    this.transitivity = new Transitivity(this.facts, slicer);
    this.equality = new Equality(this.facts, terms, this.walks, slicer);
    this.type = terms.iri(rdf.type);
    this.hiddenType = terms.hidden('type');
    this.sameAs = terms.iri(`${OWL}sameAs`);
    this.nothing = terms.iri(`${OWL}Nothing`);
    this.onLink({ property: this.sameAs, inverse: false }, (term, other) => this.equality.equate(term, other));
    for (const property of [this.type, this.hiddenType]) {
      this.onLink({ property, inverse: false }, (member, of) => this.tell(member, of));
    }
  }

  onLink({ property, inverse }: Path, listener: LinkListener): void {
    this.handlingOf(property).listeners.push(inverse ? (subject, object) => listener(object, subject) : listener);
  }

  onMember(of: number, listener: MemberListener): void {
    getOrCreate(this.memberListeners, of, () => []).push(listener);
  }

  /** Has the path's links listed as they come up. The follower sees only those. */
  follow(path: Path): Follower {
    this.list(path);
    return (from, visit) => {
      const links = this.linksOf(path);
      this.walks.walk(links, links.first(path.property, from), (row) => visit(links.ends.get(row)));
    };
  }

  /**
   * Calls the listener with each accepted value of a term along the path and the accepted one that came up before it.
   * These pairs connect all the values, and there are no more pairs than values.
   */
  onFurtherValue(path: Path, accepts: (value: number) => boolean, listener: LinkListener): void {
    this.list(path);
    this.onLink(path, (from, value) => {
      if (!accepts(value)) return;
      const links = this.linksOf(path);
      let row = links.after(links.first(path.property, from));
      while (row !== NO_ROW && !accepts(links.ends.get(row))) row = links.after(row);
      if (row !== NO_ROW) listener(value, links.ends.get(row));
    });
  }

  makeTransitive(property: number): void {
    this.handlingOf(property).isTransitive = true;
  }

  /** A link that would say something of a literal is left out, as RDF has no such triple. */
  link(from: number, { property, inverse }: Path, to: number): void {
    const subject = inverse ? to : from;
    if (this.terms.isLiteral(subject) && !this.terms.isHidden(property)) return;
    this.facts.add(subject, property, inverse ? from : to);
  }

  /** Consistency is not checked, so nothing is put into `owl:Nothing`. */
  include(member: number, of: number): void {
    if (of !== this.nothing) this.facts.add(member, this.typeFor(of), of);
  }

  isMember(member: number, of: number): boolean {
    return this.facts.has(member, this.typeFor(of), of);
  }

  /** Whether the members of the class matter to anyone: to a rule, or to the reader of the result. */
  matters(of: number): boolean {
    return !this.terms.isHidden(of) || this.memberListeners.has(of);
  }

  /** Has all facts come up again, for the sake of rules that were added after they did. */
  rewind(): void {
    this.nextRow = FIRST_ROW;
    this.forward = new LinkLists(this.facts, 'subject');
    this.backward = new LinkLists(this.facts, 'object');
  }

  async run(): Promise<void> {
    const { facts, slicer, walks, transitivity } = this;
    for (;;) {
      if (slicer.isDue()) await slicer.pause();
      if (walks.resume()) continue;
      if (this.nextRow < facts.end) this.bringUp(this.nextRow++);
      else if (transitivity.isDone) return;
      else await transitivity.closeAll();
    }
  }

  private bringUp(row: number): void {
    const subject = this.facts.subjects.get(row);
    const property = this.facts.predicates.get(row);
    const object = this.facts.objects.get(row);
    this.equality.share(subject, property, object);
    const handling = this.handlings.get(property);
    if (!handling) return;
    if (handling.isFollowedForwards) this.forward.add(row);
    if (handling.isFollowedBackwards) this.backward.add(row);
    if (handling.isTransitive) this.transitivity.add(row);
    for (const listener of handling.listeners) listener(subject, object);
    this.slicer.spend(handling.listeners.length);
  }

  private tell(member: number, of: number): void {
    const listeners = this.memberListeners.get(of);
    if (!listeners) return;
    for (const listener of listeners) listener(member);
    this.slicer.spend(listeners.length);
  }

  private list({ property, inverse }: Path): void {
    const handling = this.handlingOf(property);
    if (inverse) handling.isFollowedBackwards = true;
    else handling.isFollowedForwards = true;
  }

  private linksOf({ inverse }: Path): LinkLists {
    return inverse ? this.backward : this.forward;
  }

  private typeFor(of: number): number {
    return this.terms.isHidden(of) ? this.hiddenType : this.type;
  }

  private handlingOf(property: number): Handling {
    return getOrCreate(this.handlings, property, () => ({
      listeners: [],
      isFollowedForwards: false,
      isFollowedBackwards: false,
      isTransitive: false,
    }));
  }
}
