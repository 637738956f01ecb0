import type { Item } from '../../graph/answers.ts';
import { bestLabel, type Label } from '../../rdf/labels.ts';
import { DESCRIPTIONS } from '../../rdf/vocabularies/descriptions.ts';
import { type KnownProperties, rankAmong } from '../../rdf/vocabularies/known-properties.ts';
import type { Visit } from '../visit.ts';
import { statedOf } from './properties.ts';

/** More than there are languages in which one thing is described. */
const MAX_TEXTS = 1000;

export function descriptionOf(visit: Visit, item: Item, languages: readonly string[]): Promise<string | undefined> {
  return textOf(visit, item, DESCRIPTIONS, languages);
}

/** Chosen as a label is: by its language, and then by its property. */
export async function textOf(
  visit: Visit,
  item: Item,
  wanted: KnownProperties,
  languages: readonly string[],
): Promise<string | undefined> {
  const ranked = (await statedOf(visit, item)).flatMap((row) => {
    const rank = rankAmong(wanted, row.property);
    return rank === undefined ? [] : [{ row, rank }];
  });
  const texts = ranked.map(async ({ row, rank }) =>
    (await row.values(MAX_TEXTS)).flatMap((value): Label[] =>
      value.termType === 'Literal' && value.value.trim() ? [[value.value, value.language.toLowerCase(), rank]] : [],
    ),
  );
  return bestLabel((await Promise.all(texts)).flat(), languages);
}
