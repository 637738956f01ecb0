import { compareText, getOrCreate } from '../../collections.ts';
import { digest } from '../../digest.ts';
import type { Item, Statement } from '../../graph/answers.ts';
import { FIRST_MEMBER, inMemberOrder } from '../../rdf/lists.ts';
import { isNamed, type Term, termKey } from '../../rdf/terms.ts';
import { rdf } from '../../rdf/vocabulary.ts';
import type { Context } from '../../sparql/compile/context.ts';
import { listHeadsQuery, listsQuery, MEMBER, type Neighbourhood } from '../../sparql/queries/term-queries.ts';
import type { Session } from '../transport/session.ts';
import { BlankTriples, blankItem, NESTED_DEPTH } from './blank-triples.ts';

const MAX_LIST_ROWS = 100_000;

/** The lists that a term has under one property. */
export interface Lists {
  readonly heads: readonly Term[];
  /** Those of one list after those of another. */
  readonly members: readonly Item[];
  readonly complete: boolean;
}

/** The rdf:Lists and containers that a term points to, by property. */
export async function listsOf(session: Session, around: Neighbourhood, context: Context): Promise<Map<string, Lists>> {
  // Few terms have lists, and the query that follows them has a closure, which is costly.
  const anyHead = await session.rows(listHeadsQuery(around, context, 1), { family: 'neighbours' });
  if (anyHead.rows.length === 0) return new Map();
  const query = listsQuery(around, context, { limit: MAX_LIST_ROWS, depth: NESTED_DEPTH });
  const { rows, complete } = await session.allRows(query, { family: 'lists' });

  const answerName = digest(`lists ${termKey(around.term)}`);
  const triples = new BlankTriples({ rows, depth: NESTED_DEPTH }, MEMBER.value, answerName);
  const statementsOf = (node: Term) => triples.statementsOf(node);
  const headsOf = new Map<string, Term[]>();
  for (const { key, value } of rows) if (key && value) getOrCreate(headsOf, key.value, () => []).push(value);

  const listsUnder = (property: string, heads: readonly Term[]): Lists => {
    const name = digest(`list ${property} ${termKey(around.term)}`);
    const lists = heads
      .map((head) => membersOf(head, statementsOf))
      .sort((a, b) => compareText(spelling(a), spelling(b)));
    const members = lists.flat().map((member, position): Item => {
      if (isNamed(member)) return member;
      return blankItem(`${name}-${position}`, async () => statementsOf(member));
    });
    return { heads, members, complete };
  };
  return new Map([...headsOf].map(([property, heads]) => [property, listsUnder(property, heads)]));
}

/** A list that breaks off, or runs in a circle, has the members up to there. */
function membersOf(head: Term, statementsOf: (node: Term) => Statement[]): Term[] {
  const under = (cell: Term, property: string) => statementsOf(cell).find((one) => one.property === property)?.term;
  if (under(head, FIRST_MEMBER)) return inMemberOrder(statementsOf(head)).map(({ term }) => term);
  const members: Term[] = [];
  const seen = new Set<string>();
  for (let cell: Term | undefined = head; cell && !seen.has(termKey(cell)); cell = under(cell, rdf.rest)) {
    seen.add(termKey(cell));
    const member = under(cell, rdf.first);
    if (member) members.push(member);
  }
  return members;
}

/** Gives several lists an order that does not depend on the labels of blank nodes. */
const spelling = (members: readonly Term[]): string => members.filter(isNamed).map(termKey).join('\n');
