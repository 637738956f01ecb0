import { RDF, rdfs } from '../vocabulary.ts';
import type { KnownProperties } from './known-properties.ts';
import {
  BIBFRAME,
  CRM,
  DC,
  DCTERMS,
  FOAF,
  GEONAMES,
  MADS,
  OBO,
  OBO_IN_OWL,
  SKOS,
  SKOS_XL,
  schemaOrg,
  VCARD,
  WIKIBASE,
  within,
} from './namespaces.ts';

/** The default of `--label`. */
export const LABEL_PROPERTIES: readonly string[] = [
  rdfs.label,
  `${SKOS}prefLabel`,
  `${SKOS_XL}prefLabel`,
  ...schemaOrg('name'),
  `${FOAF}name`,
  `${DCTERMS}title`,
  `${DC}title`,
  `${VCARD}fn`,
  'http://www.w3.org/2001/vcard-rdf/3.0#FN',
];

/** Names by which a thing is sought, but not shown. Those of SKOS-XL and MADS lead to a node that holds the text. */
export const OTHER_NAMES: KnownProperties = {
  iris: [
    ...within(SKOS, 'altLabel hiddenLabel'),
    ...within(SKOS_XL, 'altLabel hiddenLabel'),
    ...schemaOrg('alternateName alternativeHeadline legalName'),
    `${DCTERMS}alternative`,
    `${FOAF}nick`,
    ...within(OBO_IN_OWL, 'hasExactSynonym hasSynonym hasNarrowSynonym hasBroadSynonym hasRelatedSynonym'),
    // "alternative label" and "editor preferred label".
    ...within(OBO, 'IAO_0000118 IAO_0000111'),
    ...within(GEONAMES, 'alternateName officialName shortName colloquialName historicalName'),
    ...within(MADS, 'variantLabel hasVariant'),
  ],
  names: [
    'altlabel',
    'alternatename',
    'alternativename',
    'alternativelabel',
    'alternativetitle',
    'variantname',
    'othername',
    'synonym',
    'alias',
    'nickname',
    'acronym',
    'abbreviation',
  ],
};

/** Properties that lead from a thing to a node that holds its name, as in `bf:title [ bf:mainTitle "Salt Roads" ]`. */
export const NAME_LINKS: KnownProperties = {
  iris: [
    `${BIBFRAME}title`,
    ...within(CRM, 'P102_has_title P131_is_identified_by P1_is_identified_by'),
    'http://www.w3.org/ns/lemon/ontolex#canonicalForm',
  ],
  names: [
    // CIDOC-CRM, under any of its namespaces.
    'p102_has_title',
    'p131_is_identified_by',
    'p87_is_identified_by',
    'p78_is_identified_by',
    'p149_is_identified_by',
    'p1_is_identified_by',
    // Records in Contexts.
    'hasorhadtitle',
    'hasorhadagentname',
    'hasorhadplacename',
    'hasorhadname',
    // Any other.
    'preflabel',
    'hastitle',
    'title',
    'hasname',
    'name',
    'hasappellation',
    'appellation',
  ],
};

export const MAY_BE_HONORIFIC = /[/#](?:has)?title$/i;

/** Beside its class, CIDOC-CRM gives the kind of a name by a property of its own. */
export function kindPropertiesOf(link: string): string[] {
  const namespace = /^(.*[/#])P\d+_[^/#]*$/.exec(link)?.[1];
  return namespace ? [`${namespace}P2_has_type`] : [];
}

/** The classes and types of a node that stands for a name. In Getty's AAT they are "preferred terms" and "sorting names". */
export const NAME_KINDS = {
  preferred: /\/aat\/300404670$/,
  variant:
    /\/aat\/300404672$|[/#](?:Variant|Key|Abbreviated|Parallel|Collective|Transliterated|Series)Title$|[/#]Variant$/,
  identifier: /[/#](?:E42_)?Identifier$/,
};

/** A node that one of the `NAME_LINKS` leads to may hold its text under these too. */
export const LINKED_TEXTS: KnownProperties = { iris: [rdfs.label], names: ['p3_has_note'] };

/** Properties by which a node that stands for a name, a note or another text holds that text. */
export const TEXT_HOLDERS: KnownProperties = {
  iris: [
    `${SKOS_XL}literalForm`,
    `${BIBFRAME}mainTitle`,
    ...within(MADS, 'authoritativeLabel variantLabel elementValue'),
    'http://www.w3.org/ns/lemon/ontolex#writtenRep',
    'https://w3id.org/pnv#literalName',
    'http://www.w3.org/2011/content#chars',
    'http://www.essepuntato.it/2010/06/literalreification/hasLiteralValue',
    'http://www.w3.org/ns/oa#bodyValue',
    `${CRM}P190_has_symbolic_content`,
    ...schemaOrg('textValue'),
    `${RDF}value`,
  ],
  // CIDOC-CRM and Records in Contexts.
  names: ['p190_has_symbolic_content', 'textualvalue'],
};

/** Leads from a Wikibase property's entity, which has the labels, to the property that items use (`wdt:`). */
export const DIRECT_CLAIM = `${WIKIBASE}directClaim`;
/** Lead from that entity to the property's `p:`, `ps:` and `pq:` twins. */
export const TWIN_LINKS: readonly string[] = within(WIKIBASE, 'claim statementProperty qualifier');
