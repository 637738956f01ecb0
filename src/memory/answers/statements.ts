import type { Statement, Triple } from '../../graph/answers.ts';
import { FIRST_MEMBER, inMemberOrder } from '../../rdf/lists.ts';
import { rdf } from '../../rdf/vocabulary.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { IdList, type IdSet, NO_IDS } from '../id-set.ts';
import type { Relation } from '../index/index.ts';
import type { Memory } from '../memory.ts';

type Direction = 'forward' | 'inverse';

/** A stated property of one term. */
export interface Holding {
  readonly property: string;
  readonly values: IdSet;
}

/** In the order of the properties' IRIs. */
export function holdingsOf({ index }: Memory, id: number, direction: Direction): Holding[] {
  const profiles = index.profiles[direction === 'forward' ? 'PROPERTY' : 'INVERSE'];
  return profiles.featuresOfNode(id).map((property) => ({
    property: index.dictionary.valueOf(property),
    values: (index.relations.get(property) as Relation)[direction].targetsOf(id),
  }));
}

export interface IndexedStatement extends Statement {
  /** The number of its term. */
  readonly id: number;
}

export function statementsOf(memory: Memory, id: number, direction: Direction): IndexedStatement[] {
  return holdingsOf(memory, id, direction).flatMap(({ property, values }) =>
    Array.from(values, (value) => ({ property, term: memory.index.dictionary.termOf(value), id: value })),
  );
}

/** Parts some values into the members of those that are an rdf:List or a container, in their order, and the others. */
export function withListsOpened(memory: Memory, values: IdSet): { plain: IdSet; members: Uint32Array } {
  const first = memory.stated(rdf.first).forward;
  const rest = memory.stated(rdf.rest).forward;
  const firstMember = memory.stated(FIRST_MEMBER).forward;
  const nil = memory.index.dictionary.idOfIri(rdf.nil);
  if (first.size + firstMember.size === 0 && nil === undefined) return { plain: values, members: NO_IDS };
  const plain = new IdList();
  const members = new IdList();
  for (const value of values) {
    if (firstMember.targetsOf(value).length > 0) {
      for (const { values: numbered } of inMemberOrder(holdingsOf(memory, value, 'forward'))) {
        members.append(numbered, 0, numbered.length);
      }
      continue;
    }
    if (value !== nil && first.targetsOf(value).length === 0) {
      plain.push(value);
      continue;
    }
    // A malformed list may run in a circle.
    memory.marks.clear();
    for (
      let cell: number | undefined = value;
      cell !== undefined && memory.marks.add(cell);
      cell = rest.targetsOf(cell)[0]
    ) {
      for (const member of first.targetsOf(cell)) members.push(member);
    }
  }
  return { plain: plain.toArray(), members: members.toArray() };
}

/** The triples that have one of the predicates, or state one of the types; no more than `limit`. */
export function* triplesOf(
  memory: Memory,
  { predicates, types }: { readonly predicates: readonly string[]; readonly types: readonly string[] },
  limit: number,
): Work<Triple[]> {
  const { dictionary } = memory.index;
  const triples: Triple[] = [];
  const add = (predicate: string, subjects: Uint32Array, objectAt: (position: number) => number) =>
    inSlices(Math.min(subjects.length, limit - triples.length), SLICE.costly, (from, to) => {
      for (let i = from; i < to; i++) {
        triples.push({
          subject: dictionary.termOf(subjects[i] as number),
          predicate,
          object: dictionary.termOf(objectAt(i)),
        });
      }
    });
  for (const predicate of predicates) {
    const { sources, targets } = memory.stated(predicate).forward;
    yield* add(predicate, sources, (position) => targets[position] as number);
  }
  for (const type of types.flatMap((iri) => dictionary.idOfIri(iri) ?? [])) {
    yield* add(rdf.type, memory.stated(rdf.type).inverse.targetsOf(type), () => type);
  }
  return triples;
}
