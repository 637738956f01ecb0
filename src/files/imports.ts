import { iri, termKey } from '../rdf/terms.ts';
import type { TripleTable } from '../rdf/triple-table.ts';
import { OWL, rdf } from '../rdf/vocabulary.ts';

/** The rows of the table that one document gave, from `start` up to `end`. */
export interface DocumentRows {
  readonly name: string;
  readonly url: string;
  readonly start: number;
  readonly end: number;
}

/** `owl:imports` often differs from the ontology's own IRI by a final slash or hash. */
const withoutEnd = (ontology: string): string => ontology.replace(/[#/]$/, '');

/**
 * A notice for each `owl:imports` of an ontology that is not among the files. `copies` has the local file of an
 * ontology, as catalogs give it.
 */
export function importNotices(
  triples: TripleTable,
  documents: readonly DocumentRows[],
  copies: ReadonlyMap<string, string>,
): string[] {
  const imports = numberOf(triples, `${OWL}imports`);
  if (imports === undefined) return [];
  const declared = documents.map((document) => ({ document, ontologies: new Set(ontologiesOf(triples, document)) }));
  const urlsRead = new Set(documents.map(({ url }) => url));
  const notices = new Set<string>();
  for (const importer of documents) {
    // The importer does not count, as many tools declare there what it imports.
    const isRead = (ontology: string) =>
      declared.some(({ document, ontologies }) => document !== importer && ontologies.has(withoutEnd(ontology)));
    for (let row = importer.start; row < importer.end; row++) {
      if (triples.predicates[row] !== imports) continue;
      const ontology = triples.termOf(triples.objects[row] as number).value;
      const copy = copies.get(ontology);
      if (isRead(ontology) || urlsRead.has(copy ?? ontology)) continue;
      const advice = copy ? `add its copy, ${copy}` : 'add it as a file';
      notices.add(
        `${importer.name}: owl:imports <${ontology}> is not followed, as nothing is fetched from the network; ${advice}.`,
      );
    }
  }
  return [...notices];
}

const numberOf = (triples: TripleTable, name: string) => triples.terms.find(termKey(iri(name)));

/** The IRIs and version IRIs of the ontologies that a document says it is. */
function ontologiesOf(triples: TripleTable, { start, end }: DocumentRows): string[] {
  const type = numberOf(triples, rdf.type);
  const ontology = numberOf(triples, `${OWL}Ontology`);
  const version = numberOf(triples, `${OWL}versionIRI`);
  const found: number[] = [];
  for (let row = start; row < end; row++) {
    const predicate = triples.predicates[row];
    if (predicate === version) found.push(triples.objects[row] as number);
    if (predicate === type && triples.objects[row] === ontology) found.push(triples.subjects[row] as number);
  }
  return found.map((id) => withoutEnd(triples.termOf(id).value));
}
