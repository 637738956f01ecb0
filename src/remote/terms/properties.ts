import { compareText, groupBy, once, uniqueBy } from '../../collections.ts';
import { digest } from '../../digest.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import { GatewayError } from '../../errors.ts';
import type { BlankItem, Count, Item, PropertyValues, Statement } from '../../graph/answers.ts';
import { MAX_STATEMENTS } from '../../graph/questions.ts';
import { named } from '../../lisql/tree.ts';
import { FIRST_MEMBER } from '../../rdf/lists.ts';
import { iri, isNamed, type NamedTerm, type Term, termKey } from '../../rdf/terms.ts';
import { rdf } from '../../rdf/vocabulary.ts';
import type { Context } from '../../sparql/compile/context.ts';
import type { Direction } from '../../sparql/queries/search-queries.ts';
import {
  blankNeighboursQuery,
  type Neighbourhood,
  neighboursQuery,
  propertyCountsQuery,
} from '../../sparql/queries/term-queries.ts';
import { COSTLY } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { cutShort, numberIn, PORTABLE_ROWS, statementsIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';
import { askDescribing, BlankTriples, blankItem } from './blank-triples.ts';
import { inValueOrder } from './ordering.ts';
import { type Lists, listsOf } from './rdf-lists.ts';

/** At most this many values of one property are fetched and sorted. */
const MAX_SORTED_VALUES = 2000;
const NO_LISTS: Lists = { heads: [], members: [], complete: true };
const EMPTY_LIST = iri(rdf.nil);

/** One property of a term, before lists are replaced by their members. */
interface Stated {
  readonly property: string;
  readonly count: Count;
  terms(): Promise<readonly Term[]>;
}

/** The triples that leave a term, or that reach it, by property. With `isSample`, only those that fit in one answer. */
export async function propertiesOf(
  session: Session,
  term: NamedTerm,
  direction: Direction,
  isSample = false,
): Promise<PropertyValues[]> {
  const around = { term, direction };
  const context = await contextFor(session, { items: named(term) });
  const [stated, lists] = await Promise.all([
    statedProperties(session, around, context, isSample),
    direction === 'forward' ? listsOf(session, around, context) : undefined,
  ]);
  const withMembers = async (one: Stated): Promise<PropertyValues> => {
    const { heads, members, complete } = lists?.get(one.property) ?? NO_LISTS;
    const mayBeEmptyList = direction === 'forward' && one.count.value <= MAX_SORTED_VALUES;
    const hasEmptyList = mayBeEmptyList && (await one.terms()).some((value) => value.equals(EMPTY_LIST));
    const replaced = hasEmptyList ? [...heads, EMPTY_LIST] : heads;
    const value = Math.max(0, one.count.value - replaced.length) + members.length;
    const values = (limit: number) =>
      firstValues(session, { around: { ...around, property: one.property }, context, one, replaced, members }, limit);
    const exact = one.count.exact && complete;
    const isComplete = async () => exact && (await one.terms()).length >= one.count.value;
    return { property: one.property, count: { value, exact }, values, isComplete };
  };
  return Promise.all(stated.sort((a, b) => compareText(a.property, b.property)).map(withMembers));
}

const termsIn = (rows: readonly Row[]): Term[] =>
  uniqueBy(
    rows.flatMap(({ value }) => value ?? []),
    termKey,
  );

/** Most terms have so few triples that one answer brings them all. For any other term, the endpoint counts them. */
async function statedProperties(
  session: Session,
  around: Neighbourhood,
  context: Context,
  isSample: boolean,
): Promise<Stated[]> {
  const first = neighboursQuery(around, context, PORTABLE_ROWS);
  const { rows, complete: exact } = await session.allRows(first, { family: 'neighbours' });
  const seen = [...groupBy(rows, ({ key }) => key?.value ?? '')].map(([property, own]): Stated => {
    const terms = termsIn(own);
    return { property, count: { value: terms.length, exact }, terms: async () => terms };
  });
  if (exact || isSample) return seen;

  const counts = await session.rows(propertyCountsQuery(around, context), { ...COSTLY, family: 'property counts' });
  if (!counts.complete) return seen;
  return counts.rows.map((row) => {
    const property = row.key?.value ?? '';
    const query = () => neighboursQuery({ ...around, property }, context, MAX_SORTED_VALUES);
    const terms = once(async () => termsIn((await session.rows(query(), { family: 'neighbours' })).rows));
    return { property, count: { value: numberIn(row, 'count'), exact: true }, terms };
  });
}

interface OneProperty {
  readonly around: Neighbourhood;
  readonly context: Context;
  readonly one: Stated;
  /** The heads of lists, in whose place the members stand. */
  readonly replaced: readonly Term[];
  readonly members: readonly Item[];
}

async function firstValues(session: Session, property: OneProperty, limit: number): Promise<Item[]> {
  const { one, replaced, members } = property;
  const terms = await one.terms();
  const namedHeads = new Set(replaced.filter(isNamed).map(termKey));
  const plain = terms.filter(isNamed).filter((term) => !namedHeads.has(termKey(term)));
  const sorted = [...(await inValueOrder(session, plain)), ...members];

  const blankHeads = replaced.length - namedHeads.size;
  const blanks = Math.min(terms.filter((term) => !isNamed(term)).length - blankHeads, limit - sorted.length);
  return [...sorted.slice(0, limit), ...blankValues(session, property, blanks, blankHeads)];
}

/** They are described by a request of their own, if anyone asks. */
function blankValues(session: Session, { around, context }: OneProperty, count: number, heads: number): BlankItem[] {
  const name = digest(`values ${around.direction} ${around.property} ${termKey(around.term)}`);
  const described = once(async () => {
    const answer = await askDescribing((depth) =>
      session.rows(blankNeighboursQuery(around, context, count + heads, depth), { family: 'blanks' }),
    );
    const triples = new BlankTriples(answer, 'value', name);
    const all = termsIn(answer.rows).map((value) => triples.statementsOf(value));
    const isHead = ({ property }: Statement) => property === rdf.first || property === FIRST_MEMBER;
    return heads > 0 ? all.filter((statements) => !statements.some(isHead)) : all;
  });
  const nodeAt = (position: number) =>
    blankItem(`${name}-${position}`, async () => (await described())[position] ?? []);
  return Array.from({ length: Math.max(0, count) }, (_, position) => nodeAt(position));
}

/** All the triples that leave, or reach, a term. */
export async function statementsOf(session: Session, term: NamedTerm, direction: Direction): Promise<Statement[]> {
  const query = neighboursQuery({ term, direction }, await contextFor(session, { items: named(term) }), MAX_STATEMENTS);
  const { rows, complete } = await session.rows(query, { family: 'neighbours' });
  if (!complete) throw cutShort(`the triples of ${term.value}`);
  if (rows.length >= MAX_STATEMENTS) {
    throw new GatewayError('LIMIT', `${term.value} stands in too many triples to serve as an example.`);
  }
  return statementsIn(rows);
}
