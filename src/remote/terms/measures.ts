import { GatewayError } from '../../errors.ts';
import type { BlankItem, Item, Statement } from '../../graph/answers.ts';
import { measureKey } from '../../lisql/key.ts';
import { ANY, and, type Measure, named, or, property, type Query, restriction } from '../../lisql/tree.ts';
import { type NamedTerm, termKey } from '../../rdf/terms.ts';
import { blankMeasuresQuery, measuresQuery } from '../../sparql/queries/measure-queries.ts';
import { contextForMeasure } from '../contexts.ts';
import { cutShort, doubleIn, keyIn, PORTABLE_ROWS } from '../transport/answers.ts';
import { BatchLoader } from '../transport/batch-loader.ts';
import { askAbout } from '../transport/batches.ts';
import type { Session } from '../transport/session.ts';

/** A blank node is sought by this many of its statements at most, and by no longer text than this. */
const MAX_STATEMENTS = 12;
const MAX_TEXT_LENGTH = 200;

/** All the IRIs that are asked about at one moment share a query. */
export async function measureOfItem(session: Session, item: Item, measure: Measure): Promise<number | undefined> {
  if (item.termType === 'BlankNode') return measureOfBlank(session, item, measure);
  // A literal may come back in another spelling, under which it would not be found among others.
  if (item.termType === 'Literal') return [...(await measuresOf(session, [item], measure)).values()][0];
  const loadAll = async (terms: readonly NamedTerm[]) => {
    const numbers = await measuresOf(session, terms, measure);
    return terms.map((term) => numbers.get(termKey(term)));
  };
  return session
    .memo(`measure ${measureKey(measure)}`, () => new BatchLoader(loadAll, { cacheKeyFn: termKey }))
    .load(item);
}

/** By the keys of the terms that have one. */
async function measuresOf(
  session: Session,
  terms: readonly NamedTerm[],
  measure: Measure,
): Promise<Map<string, number>> {
  const { rows, cut } = await askAbout(terms, async (some) => {
    const items = or(...some.map(named));
    const query = measuresQuery({ items, measure }, await contextForMeasure(session, items, measure));
    return session.rows(query, { family: 'measures' });
  });
  if (cut.length > 0) throw cutShort('a measure');
  return new Map(rows.map((row) => [keyIn(row.item), doubleIn(row, 'number')]));
}

/**
 * No query can name a blank node. So this measures all the blank nodes that have the same statements. If they all have
 * the same measure, or none has one, that is the answer for this node too.
 */
async function measureOfBlank(session: Session, item: BlankItem, measure: Measure): Promise<number | undefined> {
  const alike = and(...(await item.statements()).slice(0, MAX_STATEMENTS).map(asRestriction));
  const query = blankMeasuresQuery(alike, measure, await contextForMeasure(session, alike, measure), PORTABLE_ROWS);
  const answer = await session.allRows(query, { family: 'blank measures' });
  const numbers = answer.rows.filter(({ number }) => number).map((row) => doubleIn(row, 'number'));
  const blanks = answer.rows.length - numbers.length;
  const doAgree = numbers.length === 0 || (numbers.length === blanks && new Set(numbers).size === 1);
  if (blanks > 0 && doAgree && answer.complete) return numbers[0];
  throw new GatewayError(
    'NOT_APPLICABLE',
    'This blank node cannot be told from others through SPARQL, so its measure is unknown. It needs the index.',
  );
}

function asRestriction({ property: iri, term }: Statement): Query {
  const isNameable = term.termType !== 'BlankNode' && term.value.length <= MAX_TEXT_LENGTH;
  return restriction(property(iri), isNameable ? named(term) : ANY);
}
