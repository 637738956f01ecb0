import { buildIndex } from '../../src/memory/index/build.ts';
import { TripleTable } from '../../src/rdf/triple-table.ts';
import { rdf } from '../../src/rdf/vocabulary.ts';
import { finish } from './work.ts';

export function indexOf(triples, respells = false) {
  const table = new TripleTable();
  for (const [subject, predicate, object] of triples) table.add(subject, predicate.value, object);
  return finish(buildIndex(table, { typeProperty: rdf.type, respells }));
}
