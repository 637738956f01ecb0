import { DIRECT_CLAIM, TWIN_LINKS } from './vocabularies/names.ts';
import { SKOS_XL } from './vocabularies/namespaces.ts';
import type { LabelPath, Vocabulary } from './vocabulary.ts';

const LITERAL_FORM = `${SKOS_XL}literalForm`;

/** All the ways from a thing to its labels, best first. */
export function labelPathsOf({ labels, fallbackLabels = [] }: Vocabulary): LabelPath[] {
  const leadsToNode = (property: string) => property.startsWith(SKOS_XL) && property !== LITERAL_FORM;
  const paths = labels.map((property) => (leadsToNode(property) ? { property, text: LITERAL_FORM } : { property }));
  return [...paths, ...fallbackLabels];
}

/** The properties that lead from an entity to a property that has the entity's labels. */
export function entityLinksOf({ propertyEntity }: Vocabulary): string[] {
  if (!propertyEntity) return [];
  return propertyEntity === DIRECT_CLAIM ? [propertyEntity, ...TWIN_LINKS] : [propertyEntity];
}
