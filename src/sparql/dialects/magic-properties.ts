/**
 * Where engines keep the properties that run code in place of matching triples. Most search a text index, and so find
 * a node by any of its texts without saying by which. Virtuoso's `bif:contains` is not here, as it only filters the
 * objects of a triple pattern beside it.
 */
const NAMESPACES = [
  'http://jena.apache.org/',
  'http://jena.hpl.hp.com/',
  'java:',
  'http://www.bigdata.com/rdf',
  'http://www.ontotext.com/connectors/',
  'http://www.ontotext.com/fts',
  'http://www.ontotext.com/graphdb/',
  'http://www.ontotext.com/owlim/',
  'http://www.ontotext.com/plugins/',
  'http://www.openrdf.org/contrib/lucenesail#',
  'http://qlever.cs.uni-freiburg.de/builtin-functions/',
  'http://franz.com/ns/',
  'tag:stardog:',
];

export const isMagicProperty = (iri: string): boolean => NAMESPACES.some((namespace) => iri.startsWith(namespace));
