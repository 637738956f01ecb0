import { type Asking, request } from '../api.ts';
import type { Box } from '../context.ts';
import { ColumnDocument, type ColumnQueryVariables, type ItemFragment } from '../operations.generated.ts';

export type Page = Omit<ColumnQueryVariables, 'feature' | 'values'>;
export type Value = Pick<ItemFragment, 'lisql' | 'label'>;
/** The values of each item, by the item's name. */
export type Column = ReadonlyMap<string | null | undefined, readonly Value[]>;

/** The columns of one page of items, by their boxes. */
export async function loadColumns(
  page: Page,
  boxes: readonly Box[],
  values: number,
  asking: Asking,
): Promise<Map<string, Column>> {
  const load = async ({ lisql: feature }: Box): Promise<[string, Column]> => {
    const { items } = (await request(ColumnDocument, { ...page, feature, values }, asking)).place;
    return [feature, new Map(items?.nodes.map((item) => [item.lisql, item.values ?? []]))];
  };
  return new Map(await Promise.all(boxes.map(load)));
}

/** The box's chain with the value in place of its `?`. */
export const featureOf = (box: Box, { lisql }: Value): string => `${box.lisql.slice(0, -1)}${lisql}`;
