import type { Row } from '../../endpoint/endpoint.ts';
import { literal, type Term } from '../../rdf/terms.ts';
import { xsd } from '../../rdf/vocabulary.ts';

/** An engine that stores booleans as numbers gives `true` back as "1", and it pads years before 0 one digit short. */
export function respelled(row: Row): Row {
  const respell = (term: Term | undefined) => {
    if (term?.termType !== 'Literal') return term;
    const datatype = term.datatype.value;
    if (datatype === xsd.boolean) return literal({ 0: 'false', 1: 'true' }[term.value] ?? term.value, datatype);
    return [xsd.gYear, xsd.date, xsd.dateTime].includes(datatype)
      ? literal(term.value.replace(/^-(?=\d{3}(?!\d))/, '-0'), datatype)
      : term;
  };
  return Object.fromEntries(Object.entries(row).map(([name, term]) => [name, respell(term)]));
}
