// This folder holds what the gateway knows of public vocabularies, as data. RDF, RDFS, OWL and XSD are in ../vocabulary.ts.

export const ADMS = 'http://www.w3.org/ns/adms#';
export const BIBFRAME = 'http://id.loc.gov/ontologies/bibframe/';
export const CRM = 'http://www.cidoc-crm.org/cidoc-crm/';
export const DATA_CUBE = 'http://purl.org/linked-data/cube#';
export const DBPEDIA = 'http://dbpedia.org/ontology/';
export const DC = 'http://purl.org/dc/elements/1.1/';
export const DCAT = 'http://www.w3.org/ns/dcat#';
export const DCTERMS = 'http://purl.org/dc/terms/';
export const EDM = 'http://www.europeana.eu/schemas/edm/';
export const FOAF = 'http://xmlns.com/foaf/0.1/';
export const GEONAMES = 'http://www.geonames.org/ontology#';
export const MADS = 'http://www.loc.gov/mads/rdf/v1#';
export const OBO = 'http://purl.obolibrary.org/obo/';
export const OBO_IN_OWL = 'http://www.geneontology.org/formats/oboInOwl#';
export const SKOS = 'http://www.w3.org/2004/02/skos/core#';
export const SKOS_XL = 'http://www.w3.org/2008/05/skos-xl#';
export const VCARD = 'http://www.w3.org/2006/vcard/ns#';
export const VOID = 'http://rdfs.org/ns/void#';
export const WGS84 = 'http://www.w3.org/2003/01/geo/wgs84_pos#';
export const WIKIBASE = 'http://wikiba.se/ontology#';
export const WIKIDATA_DIRECT = 'http://www.wikidata.org/prop/direct/';

/** The IRIs of some names, given with spaces between them, in one namespace. */
export const within = (namespace: string, names: string): string[] => names.split(' ').map((name) => namespace + name);

/** Data uses schema.org under both schemes. */
export const schemaOrg = (names: string): string[] =>
  names.split(' ').flatMap((name) => [`http://schema.org/${name}`, `https://schema.org/${name}`]);
