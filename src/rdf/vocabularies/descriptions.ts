import { RDFS } from '../vocabulary.ts';
import type { KnownProperties } from './known-properties.ts';
import { OBO, SKOS } from './namespaces.ts';

/** IAO_0000115 is "definition" in the OBO ontologies, and IAO_0000600 "elucidation". */
export const DEFINITIONS: KnownProperties = {
  iris: [`${SKOS}definition`, `${OBO}IAO_0000115`, `${OBO}IAO_0000600`],
  names: ['definition', 'hasdefinition'],
};

/** These come after the definitions. Any of them may hold the text itself, or lead to a node that does. */
export const DESCRIPTIONS: KnownProperties = {
  iris: [`${RDFS}comment`],
  names: [
    'description',
    'hasdescription',
    'abstract',
    'summary',
    'comment',
    'scopenote',
    // Records in Contexts.
    'scopeandcontent',
    'generaldescription',
    // CIDOC-CRM.
    'p3_has_note',
  ],
};

/** In CIDOC-CRM these lead to statements of any kind, such as the medium or the credit line. */
export const STATEMENT_LINKS: KnownProperties = { iris: [], names: ['p67i_is_referred_to_by', 'p129i_is_subject_of'] };
export const STATEMENT_KINDS: KnownProperties = { iris: [], names: ['p2_has_type'] };
/** The kinds that describe, in Getty's AAT: "descriptive note", "description", and "biography statement". */
export const DESCRIBING_KIND = /\/aat\/(?:300435416|300080091|300435422)$/;
