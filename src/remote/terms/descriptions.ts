import { groupBy } from '../../collections.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import { GatewayError } from '../../errors.ts';
import type { Statement } from '../../graph/answers.ts';
import type { Window } from '../../graph/questions.ts';
import type { Chain } from '../../lisql/chain.ts';
import { named, or } from '../../lisql/tree.ts';
import { type NamedTerm, type Term, termKey } from '../../rdf/terms.ts';
import { blanksQuery, pairsQuery } from '../../sparql/item-queries.ts';
import { taxonomyQuery } from '../../sparql/lookup-queries.ts';
import { endOf, type Selection } from '../../sparql/selection.ts';
import { neighboursQuery } from '../../sparql/term-queries.ts';
import { isWritableIri } from '../../sparql/writable.ts';
import { contextFor } from '../contexts.ts';
import { askAbout, cutShort } from '../transport/lookups.ts';
import type { Session } from '../transport/session.ts';

export interface DescribedBlank {
  /** The key of the item from which the chain led to it. */
  readonly owner: string;
  readonly statements: readonly Statement[];
}

const MAX_ROWS = 9000;

export const statementsIn = (rows: readonly Row[]): Statement[] =>
  rows.flatMap(({ key, other }) => (key && other ? [{ property: key.value, term: other }] : []));

/** Blank nodes are found and described in one answer, as nothing could name them in a second request. */
export async function describeBlanks(
  session: Session,
  selection: Selection,
  window: Window,
): Promise<DescribedBlank[]> {
  const query = blanksQuery(selection, await contextFor(session, selection), window);
  const { rows } = await session.rows(query, { family: 'blanks' });
  const ownerOf = ({ item }: Row) => (item ? termKey(item) : '');
  const groups = groupBy(rows, (row) => `${row[endOf(selection).value]?.value} ${ownerOf(row)}`);
  return [...groups.values()].map((own) => ({ owner: ownerOf(own[0] ?? {}), statements: statementsIn(own) }));
}

/** What the chain leads to from each of the terms, by their keys. Of a great many values, only some. */
export async function valuesAlong(
  session: Session,
  terms: readonly NamedTerm[],
  chain: Chain,
): Promise<Map<string, Term[]>> {
  const { rows } = await askAbout(terms, async (some) => {
    const selection = { items: or(...some.map(named)), chain };
    const answer = await session.rows(pairsQuery(selection, await contextFor(session, selection), MAX_ROWS), {
      family: 'pairs',
    });
    return { ...answer, whole: answer.whole && answer.rows.length < MAX_ROWS };
  });
  const byItem = groupBy(rows, ({ item }) => (item ? termKey(item) : ''));
  return new Map([...byItem].map(([key, own]) => [key, own.flatMap(({ value }) => value ?? [])]));
}

/** All the triples that leave, or reach, a term. */
export async function statementsOf(
  session: Session,
  term: NamedTerm,
  direction: 'forward' | 'inverse',
): Promise<Statement[]> {
  const query = neighboursQuery({ term, direction }, await contextFor(session, { items: named(term) }), MAX_ROWS);
  const { rows, whole } = await session.rows(query, { family: 'statements' });
  if (!whole) throw cutShort(`the triples of ${term.value}`);
  if (rows.length >= MAX_ROWS)
    throw new GatewayError('LIMIT', `${term.value} stands in too many triples to serve as an example.`);
  return rows.flatMap(({ key, value }) => (key && value ? [{ property: key.value, term: value }] : []));
}

/** Whether the property, with those below it, stacks its values in levels. */
export async function formsTaxonomy(session: Session, iris: readonly string[]): Promise<boolean> {
  if (!iris.every(isWritableIri)) return false;
  return (
    (await session.rows(taxonomyQuery(iris, session.source.isRoomy ? 5000 : 300), { family: 'taxonomy' })).rows.length >
    0
  );
}
