import type { Term } from '../../rdf/terms.ts';
import type { Dialect } from './dialect.ts';
import { CALENDAR_TYPES } from './stored-values.ts';

/**
 * The dialect for a query that only lists terms, and neither counts nor compares them. Any expression doubles the cost of
 * such a query, and an engine whose only fault in printing is a date's time zone needs none until a row `mayLackZone`.
 */
export const untilFirstDate = (dialect: Dialect): Dialect => ({ ...dialect, plainStrings: true, zonedDates: true });

export const mayLackZone = (term: Term | undefined, dialect: Dialect): boolean =>
  !dialect.zonedDates && term?.termType === 'Literal' && CALENDAR_TYPES.includes(term.datatype.value);
