import { DIRECT_CLAIM, NAME_KINDS, TWIN_LINKS } from './vocabularies/names.ts';
import { SKOS_XL } from './vocabularies/namespaces.ts';
import { type LabelPath, rdfs, type Vocabulary } from './vocabulary.ts';

/** A label is shown only if there is none in an earlier tier, in whatever language. */
const TIER = { label: 0, name: 1, variant: 2, identifier: 3 };
const RANKS_PER_TIER = 10_000;
/** The names that are marked as preferred take the first half of their tier. */
const NOT_PREFERRED = RANKS_PER_TIER / 2;

const LITERAL_FORM = `${SKOS_XL}literalForm`;

/** 0 for a label by one of the label properties. */
export const tierOf = (rank: number): number => Math.floor(rank / RANKS_PER_TIER);

/** All the ways from a thing to its labels, best first. */
export function labelPathsOf({ labels, fallbackLabels = [] }: Vocabulary): LabelPath[] {
  const leadsToNode = (property: string) => property.startsWith(SKOS_XL) && property !== LITERAL_FORM;
  const paths = labels.map((property) => (leadsToNode(property) ? { property, text: LITERAL_FORM } : { property }));
  return [...paths, ...fallbackLabels];
}

/** The rank of a label by the path at that position. `kinds` are the linked node's values under the path's `kinds`. */
export function rankOf({ labels }: Vocabulary, position: number, kinds: readonly string[] = []): number {
  if (position < labels.length) return position;
  const is = (pattern: RegExp) => kinds.some((kind) => pattern.test(kind));
  let tier = TIER.name;
  if (is(NAME_KINDS.variant)) tier = TIER.variant;
  if (is(NAME_KINDS.identifier)) tier = TIER.identifier;
  return tier * RANKS_PER_TIER + (is(NAME_KINDS.preferred) ? 0 : NOT_PREFERRED) + position;
}

/** The properties that lead from an entity to a property that has the entity's labels; with a path, its labels by that. */
export function entityLinksOf({ propertyEntity, labels }: Vocabulary, path?: LabelPath): string[] {
  if (!propertyEntity) return [];
  if (propertyEntity !== DIRECT_CLAIM) return [propertyEntity];
  // Wikibase gives each label under rdfs:label, so asking under the other properties too would only lengthen queries.
  const isNeedless = path && path.property !== rdfs.label && labels.includes(rdfs.label);
  return isNeedless ? [] : [propertyEntity, ...TWIN_LINKS];
}
