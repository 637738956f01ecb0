import { ADMS, BIBFRAME, DC, DCTERMS, EDM, MADS, OBO, OBO_IN_OWL, WIKIBASE, WIKIDATA_DIRECT } from './namespaces.ts';

/**
 * Usual prefixes that the well-known table lacks, and that an endpoint, unlike a file, does not declare. They are read but
 * never written, so that the ids and links that hold such IRIs in full stay as they are.
 */
export const PREFIX_ALIASES: ReadonlyMap<string, string> = new Map([
  ['adms', ADMS],
  ['bf', BIBFRAME],
  ['dc', DC],
  ['dct', DCTERMS],
  ['edm', EDM],
  ['madsrdf', MADS],
  ['obo', OBO],
  ['oboInOwl', OBO_IN_OWL],
  ['wd', 'http://www.wikidata.org/entity/'],
  ['wdt', WIKIDATA_DIRECT],
  ['wikibase', WIKIBASE],
]);
