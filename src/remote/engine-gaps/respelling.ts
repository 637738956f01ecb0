import type { Endpoint, Row } from '../../endpoint/endpoint.ts';
import type { Dialect } from '../../sparql/dialects/dialect.ts';
import { readExactTerm, returnsExactTerms } from '../../sparql/dialects/exact-terms.ts';

/** The endpoint, with the terms in its answers read back from the forms in which its engine prints them. */
export function respelling(endpoint: Endpoint, dialect: Dialect): Endpoint {
  if (returnsExactTerms(dialect)) return endpoint;
  const respell = (row: Row): Row =>
    Object.fromEntries(Object.entries(row).map(([name, term]) => [name, term && readExactTerm(term, dialect)]));
  return {
    select: (sparql, options) =>
      endpoint.select(sparql, { ...options, onRows: (rows) => options.onRows(rows.map(respell)) }),
    close: () => endpoint.close(),
  };
}
