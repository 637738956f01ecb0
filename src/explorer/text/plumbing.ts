// Which classes and properties keep the data running, and say little about its subject. The explorer folds them away.
import { RDF } from './vocabulary.ts';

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
const ONTOLOGY_KINDS = [...within(OWL, 'Class ObjectProperty DatatypeProperty'), `${RDFS}Class`, `${RDF}Property`];
const ONTOLOGY_PROPERTIES = [...within(RDFS, 'subClassOf subPropertyOf domain range'), `${OWL}deprecated`];

/** All of these namespaces: Wikibase's own terms, the `p:`, `ps:` and other twins of its properties, and the trace of a CSV file. */
const PLUMBING_NAMESPACE =
  /^http:\/\/wikiba\.se\/ontology|\/prop\/(?!direct\/)(?:[a-z-]+\/)*P\d+$|^http:\/\/www\.w3\.org\/ns\/csvw#/;

const WIKIBASE_PROPERTY = /\/prop\/direct\/P\d+$/;

// The following lists go by local name, in lower case and without separators or a CIDOC-CRM code, so that one entry
// serves many vocabularies.

/** Names and prose, which the search box reads, and identifiers. They make no filters, but belong on an item's page. */
const NAMING_PROPERTIES = new Set(
  words(`label preflabel altlabel hiddenlabel name alternatename title hastitle maintitle alternative comment description
    abstract definition iao0000115 scopenote note isreferredtoby hasexactsynonym hasrelatedsynonym hasbroadsynonym
    hasnarrowsynonym id identifier isidentifiedby identifiedby haspreferredidentifier sameas seealso exactmatch closematch
    hasdbxref isprimarytopicof modified datemodified inscheme historynote`),
);

/** The upkeep of a record, and pictures, which are shown as such. */
const UPKEEP_PROPERTIES = new Set(
  words(`adminmetadata version indataset changenote editorialnote wasclassifiedby wasderivedfrom aap aapnormalized marckey
    annotatedsource annotatedproperty annotatedtarget hasobonamespace
    image img depiction thumbnail thumbnailurl picture picturelink photo hasrepresentation`),
);

/** What catalogues, cubes and thesauri are about, however many other nodes they have. */
const PRINCIPAL_KINDS = new Set(
  words('manmadeobject humanmadeobject actor providedcho work instance observation product recordresource'),
);
const PRINCIPAL_IRIS = ['http://www.w3.org/ns/dcat#Dataset', 'http://wikiba.se/ontology#Item'];

/** Classes of nodes that only hold a name, a text or a date for another thing. */
const HOLDER_KINDS = new Set(
  words(`identifier appellation actorappellation title varianttitle label linguisticobject timespan dimension
    typeassignment attributeassignment production adminmetadata note extent contribution primarycontribution
    componentspecification checksum periodoftime role authority imt rightsstatement`),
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

interface Labelled {
  readonly term?: Iri;
  readonly label: string;
}

/** Whether it is folded away even on an item's page. */
export function isUpkeepProperty({ term, label }: Labelled): boolean {
  const iri = term?.value ?? '';
  const isWikibaseIdentifier = WIKIBASE_PROPERTY.test(iri) && IDENTIFIER_LABEL.test(label);
  return PLUMBING_NAMESPACE.test(iri) || UPKEEP_PROPERTIES.has(keyOf(iri)) || isWikibaseIdentifier;
}

export function isPlumbingProperty(property: Labelled): boolean {
  const iri = property.term?.value ?? '';
  if (ONTOLOGY_PROPERTIES.includes(iri)) return false;
  return (
    isSchemaTerm(property.term) ||
    isUpkeepProperty(property) ||
    NAMING_PROPERTIES.has(keyOf(iri)) ||
    IDENTIFIER_LABEL.test(property.label)
  );
}

export const isPlumbingKind = (term: Iri): boolean => isSchemaTerm(term) || PLUMBING_NAMESPACE.test(term?.value ?? '');

export const isHolderKind = (term: Iri): boolean => HOLDER_KINDS.has(keyOf(term?.value ?? ''));

export const isOntologyKind = (term: Iri): boolean => ONTOLOGY_KINDS.includes(term?.value ?? '');

export const isPrincipalKind = (term: Iri): boolean =>
  PRINCIPAL_IRIS.includes(term?.value ?? '') || PRINCIPAL_KINDS.has(keyOf(term?.value ?? ''));

/** Wikidata says what a thing is by P31, and not by `rdf:type`. */
export const isInstanceOf = (term: Iri): boolean => term?.value === 'http://www.wikidata.org/prop/direct/P31';
