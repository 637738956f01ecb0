import { iri } from '../../rdf/terms.ts';
import { rdf } from '../../rdf/vocabulary.ts';
import * as q from '../ast/syntax.ts';
import { ITEM } from '../compile/selection.ts';
import { KEY, OTHER } from './item-queries.ts';

/** `?item`, `?key` and `?other` of the triples with one of the predicates, or one of the types. */
export function axiomsQuery(vocabulary: { predicates: string[]; types: string[] }, limit: number): q.Select {
  const typed = [q.triple(ITEM, rdf.type, OTHER), q.bind(iri(rdf.type), KEY)];
  const branches = [
    [q.valuesOf(KEY, vocabulary.predicates.map(iri)), q.triple(ITEM, KEY, OTHER)],
    [q.valuesOf(OTHER, vocabulary.types.map(iri)), ...typed],
  ];
  return q.select([ITEM, KEY, OTHER], [q.union(branches)], { limit });
}
