import type { Item, Statement } from '../../graph/answers.ts';
import { FIRST_MEMBER, inMemberOrder } from '../../rdf/lists.ts';
import { isNamed, termKey } from '../../rdf/terms.ts';
import { rdf } from '../../rdf/vocabulary.ts';
import { sortedTerms } from '../order.ts';
import type { Visit } from '../visit.ts';

/** The values of a blank node under one property. */
export interface BlankValues {
  /** The named ones in value order, then the members of lists, and then the blank ones. */
  first(limit: number): Promise<Item[]>;
  readonly count: number;
  /** False if a list goes on deeper than the answer that gave the node, so that it has more members than are counted. */
  readonly isCounted: boolean;
  /** False if a value, too, lies deeper than that. */
  readonly isComplete: boolean;
}

/** The statements that give a list's members. `isComplete` is false if its end is out of reach. */
interface Members {
  readonly members: readonly Statement[];
  readonly isComplete: boolean;
}

/** Undefined for a blank node of which nothing is known. */
export const itemOf = ({ term, node }: Statement): Item | undefined => (isNamed(term) ? term : node);

export async function blankValuesOf(visit: Visit, statements: readonly Statement[]): Promise<BlankValues> {
  const stated = statements.filter(({ term }) => term.value !== rdf.nil || term.termType !== 'NamedNode');
  const lists = await Promise.all(stated.map((statement) => membersOf(visit, statement)));
  const plain = stated.filter((_, i) => !lists[i]);
  const members = lists.flatMap((list) => list?.members ?? []);
  const unsorted = [...members, ...plain.filter(({ term }) => !isNamed(term))].map(itemOf);
  const isCounted = lists.every((list) => list?.isComplete !== false);
  return {
    async first(limit) {
      const named = await sortedTerms(visit, plain.map(({ term }) => term).filter(isNamed));
      return [...named, ...unsorted.filter((item) => item !== undefined)].slice(0, limit);
    },
    count: plain.length + members.length,
    isCounted,
    isComplete: isCounted && !unsorted.includes(undefined),
  };
}

/** Undefined if the value is neither an rdf:List nor a container. A list that runs in a circle has the members up to there. */
async function membersOf(visit: Visit, { term, node }: Statement): Promise<Members | undefined> {
  let cell = (await node?.statements()) ?? [];
  const under = (wanted: string) => cell.find(({ property }) => property === wanted);
  if (under(FIRST_MEMBER)) return { members: inMemberOrder(cell), isComplete: true };
  if (!under(rdf.first)) return undefined;
  const members: Statement[] = [];
  const seen = new Set([termKey(term)]);
  for (;;) {
    visit.spend(1);
    const [first, rest] = [under(rdf.first), under(rdf.rest)];
    if (first) members.push(first);
    if (!rest || seen.has(termKey(rest.term))) return { members, isComplete: true };
    if (!rest.node) return { members, isComplete: rest.term.value === rdf.nil };
    seen.add(termKey(rest.term));
    cell = await rest.node.statements();
  }
}
