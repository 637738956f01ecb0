import { RDFS } from '../vocabulary.ts';
import type { KnownProperties } from './known-properties.ts';
import { OBO, SKOS } from './namespaces.ts';

export const DESCRIPTIONS: KnownProperties = {
  // IAO_0000115 is "definition" in the OBO ontologies.
  iris: [`${RDFS}comment`, `${SKOS}definition`, `${OBO}IAO_0000115`],
  names: ['description', 'definition', 'abstract', 'summary', 'comment', 'scopenote'],
};
