import { isNamed, type NamedTerm } from '../../rdf/terms.ts';
import { magnitudeOf, VALUE_GROUP } from '../../rdf/value-order.ts';
import { xsd } from '../../rdf/vocabulary.ts';
import type { Selection } from '../../sparql/compile/selection.ts';
import { kindsQuery, NUMBER_KIND, SPELLED_KIND } from '../../sparql/queries/statistics-queries.ts';
import { COSTLY } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { cutShort, numberIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';

const TIME_TYPES: readonly string[] = [xsd.gYear, xsd.gYearMonth, xsd.date, xsd.dateTime, xsd.dateTimeStamp];

/** The endpoint's summary of one kind of value: numbers, strings that spell numbers, resources, or one other datatype. */
export interface Kind {
  readonly isNumber: boolean;
  readonly isTime: boolean;
  readonly count: number;
  readonly sum: number;
  /** The least and the greatest, in the engine's order. */
  readonly ends: readonly NamedTerm[];
  /** Whether that order is the value order. It is for typed numbers and times, unless an ill-formed one is at an end. */
  readonly isSortable: boolean;
}

/** Summarises the values at the end of a selection by kind. It is for when they are too many to fetch. */
export async function kindsOf(session: Session, selection: Selection): Promise<Kind[]> {
  const query = kindsQuery(selection, await contextFor(session, selection));
  const { rows, complete } = await session.rows(query, { ...COSTLY, family: 'kinds' });
  if (!complete) throw cutShort('the kinds of values');
  return rows.map((row) => {
    const isNumber = [NUMBER_KIND, SPELLED_KIND].includes(row.kind?.value ?? '');
    const isTime = TIME_TYPES.includes(row.kind?.value ?? '');
    const ends = [row.least, row.most].filter(isNamed);
    const group = isNumber ? VALUE_GROUP.number : VALUE_GROUP.time;
    const isSortable = (isNumber || isTime) && ends.length > 0 && ends.every((end) => magnitudeOf(end).group === group);
    return { isNumber, isTime, count: numberIn(row, 'count'), sum: Number(row.sum?.value), ends, isSortable };
  });
}
