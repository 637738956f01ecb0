import { FOAF, OBO, SKOS, WGS84 } from '../../rdf/vocabularies/namespaces.ts';
import { OWL, RDF, RDFS } from '../../rdf/vocabulary.ts';
import type { Name } from './nouns.ts';

/** Standard properties whose own names are abbreviated, or lack the word that makes them English. */
const WORDINGS: ReadonlyMap<string, string> = new Map([
  [`${RDF}first`, 'first element'],
  [`${RDFS}subClassOf`, 'subclass of'],
  [`${RDFS}subPropertyOf`, 'subproperty of'],
  [`${RDFS}seeAlso`, 'see-also link'],
  [`${OWL}versionInfo`, 'version note'],
  [`${SKOS}broader`, 'broader concept'],
  [`${SKOS}narrower`, 'narrower concept'],
  [`${SKOS}broaderTransitive`, 'transitively broader concept'],
  [`${SKOS}narrowerTransitive`, 'transitively narrower concept'],
  [`${SKOS}related`, 'related to'],
  [`${SKOS}prefLabel`, 'preferred label'],
  [`${SKOS}altLabel`, 'alternative label'],
  [`${FOAF}mbox`, 'mailbox'],
  [`${FOAF}nick`, 'nickname'],
  [`${WGS84}lat`, 'latitude'],
  [`${WGS84}long`, 'longitude'],
  [`${WGS84}alt`, 'altitude'],
  // OBO ontologies use these without importing their labels.
  [`${OBO}IAO_0000111`, 'editor preferred label'],
  [`${OBO}IAO_0000112`, 'example of usage'],
  [`${OBO}IAO_0000114`, 'curation status'],
  [`${OBO}IAO_0000115`, 'definition'],
  [`${OBO}IAO_0000116`, 'editor note'],
  [`${OBO}IAO_0000117`, 'term editor'],
  [`${OBO}IAO_0000118`, 'alternative label'],
  [`${OBO}IAO_0000119`, 'definition source'],
  [`${OBO}IAO_0000232`, 'curator note'],
  [`${OBO}IAO_0100001`, 'replaced by'],
]);

export function wellKnownName(iri: string): Name | undefined {
  const text = WORDINGS.get(iri);
  return text === undefined ? undefined : { text, isIdentifier: false, isForeign: false };
}
