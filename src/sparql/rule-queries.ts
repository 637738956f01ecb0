import type { Quads, Update } from 'sparqljs';
import { iri } from '../rdf/terms.ts';
import { rdf } from '../rdf/vocabulary.ts';
import { KEY, OTHER } from './item-queries.ts';
import { ITEM } from './selection.ts';
import * as q from './syntax.ts';
import { generate } from './text.ts';

/** `?item`, `?key` and `?other` of the triples with one of the predicates, one of the types, or a blank type. */
export function axiomsQuery(
  vocabulary: { predicates: string[]; types: string[] },
  blankTypes: boolean,
  limit?: number,
): q.Select {
  const typed = [q.triple(ITEM, rdf.type, OTHER), q.bind(iri(rdf.type), KEY)];
  const branches = [
    [q.valuesOf(KEY, vocabulary.predicates.map(iri)), q.triple(ITEM, KEY, OTHER)],
    [q.valuesOf(OTHER, vocabulary.types.map(iri)), ...typed],
    ...(blankTypes ? [[...typed, q.filter(q.call('isblank', OTHER))]] : []),
  ];
  return q.select([ITEM, KEY, OTHER], [q.union(branches)], { limit });
}

export const askText = (where: q.Pattern[]): string =>
  generate({ type: 'query', queryType: 'ASK', prefixes: {}, where });

export function updateText(action: 'insert' | 'delete', triples: q.Pattern[], where: q.Pattern[]): string {
  const update = { updateType: 'insertdelete', insert: [], delete: [], [action]: triples as Quads[], where };
  return generate({ type: 'update', prefixes: {}, updates: [update] } as Update);
}
