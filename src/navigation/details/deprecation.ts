import type { Item, PropertyValues } from '../../graph/answers.ts';
import { DEPRECATION_MARKS } from '../../rdf/vocabularies/deprecation.ts';
import type { Visit } from '../visit.ts';
import { statedOf } from './properties.ts';

/** More than a thing has types or superclasses. */
const MAX_VALUES = 100;

export async function isDeprecated(visit: Visit, item: Item): Promise<boolean> {
  return (await Promise.all((await statedOf(visit, item)).map(isMark))).includes(true);
}

async function isMark(row: PropertyValues): Promise<boolean> {
  const mark = DEPRECATION_MARKS.find(({ property }) => property === row.property);
  if (!mark?.values) return mark !== undefined;
  return (await row.values(MAX_VALUES)).some(({ value }) => mark.values?.includes(value));
}
