export const RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#';
export const RDFS = 'http://www.w3.org/2000/01/rdf-schema#';
export const OWL = 'http://www.w3.org/2002/07/owl#';
export const XSD = 'http://www.w3.org/2001/XMLSchema#';

function vocabulary<const Name extends string>(namespace: string, names: Name[]): Readonly<Record<Name, string>> {
  return Object.fromEntries(names.map((name) => [name, namespace + name])) as Record<Name, string>;
}

export const rdf = vocabulary(RDF, ['type', 'subject', 'predicate', 'object', 'first', 'rest', 'nil', 'langString']);
export const rdfs = vocabulary(RDFS, ['label', 'subClassOf', 'subPropertyOf', 'domain', 'range']);
export const xsd = vocabulary(XSD, [
  'string',
  'boolean',
  'integer',
  'decimal',
  'double',
  'date',
  'dateTime',
  'dateTimeStamp',
  'gYear',
  'gYearMonth',
]);

/** One way from a thing to a label. */
export interface LabelPath {
  readonly property: string;
  /** If `property` leads to a node, as in SKOS-XL: the property by which that node holds the text. */
  readonly text?: string;
  /** The properties by which that node says what kind of name it is, such as a variant or an identifier. */
  readonly kinds?: readonly string[];
}

/** The properties by which a graph states types, hierarchies and labels. */
export interface Vocabulary {
  readonly type: string;
  readonly subClassOf: string;
  readonly subPropertyOf: string;
  readonly labels: readonly string[];
  /** For things that have no label by those: names on linked nodes, and the texts of nodes that only hold one. */
  readonly fallbackLabels?: readonly LabelPath[];
  /** Links the entity that holds a property's label to that property. */
  readonly propertyEntity?: string | undefined;
}
