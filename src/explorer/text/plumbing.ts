// Which classes and properties keep the data running, and say little about its subject. The explorer folds them away.

const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
const RDFS = 'http://www.w3.org/2000/01/rdf-schema#';
const OWL = 'http://www.w3.org/2002/07/owl#';
const SHACL = 'http://www.w3.org/ns/shacl#';

/** A class or a property. */
type Iri = { readonly value: string } | null | undefined;

const words = (text: string) => text.trim().split(/\s+/);
const within = (namespace: string, names: string) => words(names).map((name) => namespace + name);

const SCHEMA_NAMESPACES = [RDF, RDFS, OWL, SHACL];

/** These say something of ordinary things, whatever their namespace. */
const EVERYDAY_TERMS = [`${RDF}value`, ...within(RDFS, 'label comment seeAlso'), `${OWL}sameAs`];

/** What a visitor of an ontology comes for. Other data has them only on its few classes and properties. */
export const ONTOLOGY_KINDS = [
  ...within(OWL, 'Class ObjectProperty DatatypeProperty'),
  `${RDFS}Class`,
  `${RDF}Property`,
];
const ONTOLOGY_PROPERTIES = [...within(RDFS, 'subClassOf subPropertyOf domain range'), `${OWL}deprecated`];

/** All of these namespaces: Wikibase's own terms, the `p:` and `wdtn:` twins of its properties, and the trace of a CSV file. */
const PLUMBING_NAMESPACE =
  /^http:\/\/wikiba\.se\/ontology|\/prop\/(?:direct-normalized\/|novalue\/)?P\d+$|^http:\/\/www\.w3\.org\/ns\/csvw#/;

/** By local name, in lower case and without separators or a CIDOC-CRM code, so that one entry serves many vocabularies. */
const PLUMBING_PROPERTIES = new Set([
  // Names and prose, which the search box reads.
  ...words(`label preflabel altlabel hiddenlabel name alternatename title hastitle maintitle alternative comment description
    abstract definition iao0000115 scopenote note isreferredtoby aap aapnormalized hasexactsynonym hasrelatedsynonym
    hasbroadsynonym hasnarrowsynonym`),
  // Identifiers, and the same thing elsewhere.
  ...words(`id identifier isidentifiedby identifiedby haspreferredidentifier sameas seealso exactmatch closematch
    hasdbxref isprimarytopicof`),
  // The upkeep of a record.
  ...words(`adminmetadata modified datemodified version inscheme indataset changenote editorialnote historynote
    wasclassifiedby wasderivedfrom`),
  // Pictures, which are shown as such.
  ...words('image img depiction thumbnail thumbnailurl picture picturelink photo hasrepresentation'),
]);

/** Classes of nodes that only hold a name, a text or a date for another thing. By local name, as above. */
const HOLDER_KINDS = new Set(
  words(`identifier appellation actorappellation title varianttitle label linguisticobject timespan dimension
    typeassignment attributeassignment production adminmetadata note extent contribution primarycontribution
    componentspecification checksum periodoftime`),
);

/** As in "VIAF ID" and "catalogue identifier". */
const IDENTIFIER_LABEL = /\b(?:ID|[Ii]dentifier|ISBN|ISSN|ISNI|DOI|UUID)\b/;

/** "isidentifiedby" for `crm:P1_is_identified_by`. */
function keyOf(iri: string): string {
  const localName = iri.slice(iri.search(/[^#/]*$/));
  return localName
    .replace(/^[EP]\d+[a-z]?_/, '')
    .replace(/[_-]/g, '')
    .toLowerCase();
}

/** Whether a class or a property is there to describe the schema, and not what the data is about. */
export function isSchemaTerm(term: Iri): boolean {
  const iri = term?.value ?? '';
  return SCHEMA_NAMESPACES.some((namespace) => iri.startsWith(namespace)) && !EVERYDAY_TERMS.includes(iri);
}

export function isPlumbingProperty({ term, label }: { term?: Iri; label: string }): boolean {
  const iri = term?.value ?? '';
  if (ONTOLOGY_PROPERTIES.includes(iri)) return false;
  return (
    isSchemaTerm(term) ||
    PLUMBING_NAMESPACE.test(iri) ||
    PLUMBING_PROPERTIES.has(keyOf(iri)) ||
    IDENTIFIER_LABEL.test(label)
  );
}

export const isPlumbingKind = (term: Iri): boolean => isSchemaTerm(term) || PLUMBING_NAMESPACE.test(term?.value ?? '');

export const isHolderKind = (term: Iri): boolean => HOLDER_KINDS.has(keyOf(term?.value ?? ''));
