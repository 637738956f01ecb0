import type { Item } from '../../graph/answers.ts';
import { bestLabel, type Label } from '../../rdf/labels.ts';
import { RDFS } from '../../rdf/vocabulary.ts';
import type { Visit } from '../visit.ts';
import { plainName, statedOf } from './properties.ts';

/** Which properties hold a kind of text, best first. */
export interface TextProperties {
  readonly iris: readonly string[];
  /** Those of any other vocabulary that have these names. */
  readonly names: readonly string[];
}

const DESCRIPTIONS: TextProperties = {
  iris: [
    `${RDFS}comment`,
    'http://www.w3.org/2004/02/skos/core#definition',
    // "definition" in the OBO ontologies.
    'http://purl.obolibrary.org/obo/IAO_0000115',
  ],
  names: ['description', 'definition', 'abstract', 'summary', 'comment', 'scopenote'],
};

/** More than there are languages in which one thing is described. */
const MAX_TEXTS = 1000;

export function descriptionOf(visit: Visit, item: Item, languages: readonly string[]): Promise<string | undefined> {
  return textOf(visit, item, DESCRIPTIONS, languages);
}

/** Chosen as a label is: by its language, and then by its property. */
export async function textOf(
  visit: Visit,
  item: Item,
  wanted: TextProperties,
  languages: readonly string[],
): Promise<string | undefined> {
  const ranked = (await statedOf(visit, item)).flatMap((row) => {
    const rank = rankOf(row.property, wanted);
    return rank === undefined ? [] : [{ row, rank }];
  });
  const texts = ranked.map(async ({ row, rank }) =>
    (await row.values(MAX_TEXTS)).flatMap((value): Label[] =>
      value.termType === 'Literal' && value.value.trim() ? [[value.value, value.language.toLowerCase(), rank]] : [],
    ),
  );
  return bestLabel((await Promise.all(texts)).flat(), languages);
}

function rankOf(property: string, { iris, names }: TextProperties): number | undefined {
  if (iris.includes(property)) return iris.indexOf(property);
  const position = names.indexOf(plainName(property));
  return position < 0 ? undefined : iris.length + position;
}
