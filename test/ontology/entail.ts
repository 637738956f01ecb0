import { Parser } from 'n3';
import { materialize } from '../../src/ontology/owl/materialize.ts';
import { TripleTable } from '../../src/rdf/triple-table.ts';
import { PREFIXES } from '../support/files.ts';

export function tableOf(turtle) {
  const table = new TripleTable();
  for (const { subject, predicate, object } of new Parser().parse(PREFIXES + turtle)) {
    table.add(subject, predicate.value, object);
  }
  return table;
}

function shortName(term) {
  if (term.termType === 'BlankNode') return '_';
  return term.termType === 'Literal' ? `"${term.value}"` : term.value.split('#').at(-1);
}

/** Each triple in local names, such as `x type C`. Every blank node is `_`. */
export const linesOf = (table) =>
  Array.from({ length: table.size }, (_, row) =>
    [table.subjects, table.predicates, table.objects].map((column) => shortName(table.termOf(column[row]))).join(' '),
  );

/** The triples that reasoning adds, in order, and its notices. */
export async function entail(turtle, options = {}) {
  const table = tableOf(turtle);
  const stated = new Set(linesOf(table));
  const notices = await materialize(table, { witnesses: 0, ...options });
  const added = linesOf(table).filter((line) => !stated.has(line));
  return { added: added.sort(), notices };
}

export const on = (property, constraint) => `[ owl:onProperty ${property} ; owl:${constraint} ]`;
export const times = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
