import { getOrCreate } from '../../../collections.ts';
import type { Facts } from './facts.ts';
import type { Slicer } from './slicer.ts';
import type { Terms } from './terms.ts';
import type { Walks } from './walks.ts';

/** Terms that are the same. The first is the leader. */
type Group = [leader: number, ...others: number[]];

/**
 * Makes terms that are `owl:sameAs` share their facts. A member hands each fact to its group's leader, and the leader
 * hands it to all. So a fact of n equal terms costs about 2n steps, where the rules of the standard take n².
 */
export class Equality {
  private readonly groups = new Map<number, Group>();
  /** Careless data is the same as `""` all over, so a literal joins no group. It only stands in as an object. */
  private readonly literals = new Map<number, Set<number>>();

  constructor(
    private readonly facts: Facts,
    private readonly terms: Terms,
    private readonly walks: Walks,
    private readonly slicer: Slicer,
  ) {}

  leaderOf(term: number): number {
    return this.groups.get(term)?.[0] ?? term;
  }

  /** The members of the largest group, if there is one. */
  largestGroup(): readonly number[] {
    let largest: readonly number[] = [];
    for (const group of this.groups.values()) if (group.length > largest.length) largest = group;
    return largest;
  }

  equate(term: number, other: number): void {
    if (this.terms.isLiteral(other)) {
      this.standIn(term, other);
      return;
    }
    if (this.leaderOf(term) === this.leaderOf(other)) return;
    const first = this.groupOf(term);
    const second = this.groupOf(other);
    if (first.length >= second.length) this.merge(first, second);
    else this.merge(second, first);
  }

  /** Hands on a fact that has just come up. */
  share(subject: number, predicate: number, object: number): void {
    if (this.groups.size === 0 && this.literals.size === 0) return;
    const { facts } = this;
    for (const other of this.receiversOf(subject)) facts.add(other, predicate, object);
    for (const other of this.receiversOf(predicate)) facts.add(subject, other, object);
    for (const other of this.receiversOf(object)) facts.add(subject, predicate, other);
    for (const literal of this.literals.get(object) ?? []) facts.add(subject, predicate, literal);
  }

  private receiversOf(term: number): readonly number[] {
    const group = this.groups.get(term);
    if (!group) return [];
    if (group[0] !== term) return [group[0]];
    this.slicer.spend(group.length);
    return group;
  }

  private groupOf(term: number): Group {
    return getOrCreate(this.groups, term, (): Group => [term]);
  }

  private merge(larger: Group, smaller: Group): void {
    this.copyFacts(larger[0], smaller);
    this.copyFacts(smaller[0], [larger[0]]);
    for (const member of smaller) {
      larger.push(member);
      this.groups.set(member, larger);
    }
    // Each member will be stated to be the same as each.
    this.facts.expect(larger.length ** 2);
  }

  private standIn(term: number, literal: number): void {
    const { facts, walks } = this;
    getOrCreate(this.literals, term, () => new Set()).add(literal);
    walks.walk(facts.byObject, facts.byObject.first(term), (row) => {
      facts.add(facts.subjects.get(row), facts.predicates.get(row), literal);
    });
  }

  private copyFacts(from: number, receivers: readonly number[]): void {
    const { facts } = this;
    const { subjects, predicates, objects } = facts;
    for (const to of receivers) {
      this.walks.walk(facts.bySubject, facts.bySubject.first(from), (row) => {
        facts.add(to, predicates.get(row), objects.get(row));
      });
      this.walks.walk(facts.byPredicate, facts.byPredicate.first(from), (row) => {
        facts.add(subjects.get(row), to, objects.get(row));
      });
      this.walks.walk(facts.byObject, facts.byObject.first(from), (row) => {
        facts.add(subjects.get(row), predicates.get(row), to);
      });
    }
  }
}
