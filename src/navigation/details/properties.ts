import { compareText, groupBy } from '../../collections.ts';
import type { Item, PropertyValues } from '../../graph/answers.ts';
import { memberNumberOf } from '../../rdf/lists.ts';
import { termKey } from '../../rdf/terms.ts';
import { isAmong, type KnownProperties, rankAmong } from '../../rdf/vocabularies/known-properties.ts';
import { checkSize } from '../arguments.ts';
import { ENTRY_COST } from '../paging.ts';
import type { Visit } from '../visit.ts';
import { blankValuesOf } from './blank-values.ts';

export interface PropertyOptions {
  readonly inverse: boolean;
  readonly first: number;
}

/** Undefined for what points to a blank node, as no query can ask for that. */
export async function propertiesOf(
  visit: Visit,
  item: Item,
  { inverse, first }: PropertyOptions,
): Promise<PropertyValues[] | undefined> {
  checkSize(visit, 'first', first);
  let rows: readonly PropertyValues[];
  if (!inverse) rows = await statedOf(visit, item);
  else if (item.termType === 'BlankNode') return undefined;
  else rows = await visit.graph.properties(item, 'inverse');
  // The page of an rdf:Seq has `rdf:_2` before `rdf:_10`.
  const numberOf = ({ property }: PropertyValues) => memberNumberOf(property) ?? 0;
  const page = rows.toSorted((a, b) => numberOf(a) - numberOf(b)).slice(0, first);
  visit.spend(page.length * ENTRY_COST);
  return page;
}

export async function firstValues(visit: Visit, row: PropertyValues, first: number): Promise<Item[]> {
  checkSize(visit, 'first', first);
  const values = await row.values(first);
  visit.spend(values.length * ENTRY_COST);
  return values;
}

/** All that is stated of an item, by property. */
export async function statedOf(visit: Visit, item: Item): Promise<readonly PropertyValues[]> {
  visit.spend(ENTRY_COST);
  if (item.termType === 'Literal') return [];
  if (item.termType === 'NamedNode') {
    return visit.memo(`stated ${termKey(item)}`, () => visit.graph.properties(item, 'forward'));
  }
  const byProperty = groupBy(await item.statements(), ({ property }) => property);
  const rows = [...byProperty]
    .sort(([a], [b]) => compareText(a, b))
    .map(async ([property, statements]): Promise<PropertyValues> => {
      const { count, isCounted, isComplete, first } = await blankValuesOf(visit, statements);
      return { property, count: { value: count, exact: isCounted }, isComplete: async () => isComplete, values: first };
    });
  return Promise.all(rows);
}

/** The rows of some known properties, best first. */
export function rowsAmong(rows: readonly PropertyValues[], known: KnownProperties): PropertyValues[] {
  const rankOf = (row: PropertyValues) => rankAmong(known, row.property) as number;
  return rows.filter(({ property }) => isAmong(known, property)).sort((a, b) => rankOf(a) - rankOf(b));
}

/** The first values of each row. */
export async function valuesUnder(rows: readonly PropertyValues[], limit: number): Promise<Item[]> {
  return (await Promise.all(rows.map((row) => row.values(limit)))).flat();
}
