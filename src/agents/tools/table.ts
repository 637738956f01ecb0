import { z } from 'zod';
import { isMeasure } from '../../column-text.ts';
import { type Api, COUNT, type Count, ToolError } from '../api.ts';
import { completed } from '../columns.ts';
import { openPlace } from '../place.ts';
import { countText, cut, LISQL_LENGTH } from '../text/format.ts';
import type { Section } from '../text/sections.ts';
import { type ExplorerView, textList, tool } from '../tool.ts';
import { groupsOf } from './groups.ts';
import { ITEM, type RowRequest, rowsOf, type SortKey } from './rows.ts';

const USUAL_ROWS = 25;
const MOST_ROWS = 500;
const MOST_COLUMNS = 12;
const MOST_SORT_KEYS = 5;
/** GraphQL's Int has 32 bits. */
const MOST_OFFSET = 1e9;
/** In a grouped table, the heading and sort key of the number of items, and the measure that it stands for. */
const SIZE = 'count';
const SIZE_MEASURE = 'count(?)';

const PLACE = `query($lisql: String!) { place(lisql: $lisql) { lisql count ${COUNT} } }`;

export const table = tool({
  name: 'table',
  title: 'Get rows',
  description:
    'Gives the items of a LISQL query as rows, with columns, sorted and in pages. With `groupBy` there is a row for each ' +
    'value of that chain, with the number of its items, and each column is over those items: `mean(price : ?)` is the ' +
    "group's mean price. For totals over all the items, use `explore` with `open`.",
  input: z.strictObject({
    lisql: z.string().describe('A LISQL query'),
    columns: textList(MOST_COLUMNS).describe(
      'Chains such as `p : q : ?`, or measures such as `count(p : ?)` and `sum(p : q : ?) / 60`',
    ),
    groupBy: z.string().optional().describe('A chain'),
    sortBy: textList(MOST_SORT_KEYS).describe(
      'Chains or measures; a leading `-` sorts from the greatest down. `?` is the item or group itself. Groups are ' +
        'sorted by `-count` unless told otherwise.',
    ),
    first: z.int().min(0).max(MOST_ROWS).default(USUAL_ROWS).describe('How many rows'),
    offset: z.int().min(0).max(MOST_OFFSET).default(0).describe('How many rows to skip'),
  }),

  async run(api, { first, offset, ...input }) {
    const { lisql, count, isEmpty, heading } = await openPlace(api, input.lisql);
    const columns = (input.columns ?? []).map(completed);
    const chain = input.groupBy?.trim() ? completed(input.groupBy) : undefined;
    const sortBy = sortKeysOf(input.sortBy ?? [], chain);
    const request = { lisql, columns, sortBy, first, offset };
    if (isEmpty) return { sections: heading, view: viewOf(request) };
    if (chain === undefined) {
      return {
        sections: [...heading, await rowSection(api, request, ['item', ...columns], count)],
        view: viewOf(request),
      };
    }
    const { sections, view } = await groupedTable(api, request, chain);
    return { sections: [...heading, ...sections], view };
  },
});

function sortKeysOf(texts: readonly string[], groupChain: string | undefined): SortKey[] {
  const keys = texts.map((text) => {
    const key = text.trim().replace(/^-\s*/, '');
    const feature = groupChain && key === SIZE ? SIZE_MEASURE : completed(key);
    return { feature: feature === groupChain ? ITEM : feature, descending: text.trim().startsWith('-') };
  });
  if (keys.slice(1).some(({ feature }) => feature === ITEM))
    throw new ToolError('In `sortBy`, the item or group itself can only be the first key.');
  return keys;
}

async function groupedTable(api: Api, ofItems: RowRequest, chain: string) {
  if (ofItems.sortBy.some(({ feature }) => feature !== ITEM && !isMeasure(feature)))
    throw new ToolError('Groups are sorted by `count`, by `?`, or by a measure such as `max(p : ?)`; not by a chain.');
  const groups = await groupsOf(api, ofItems.lisql, chain);
  if (!groups)
    return { sections: [{ lines: [`No item has \`${cut(chain, LISQL_LENGTH)}\`.`] }], view: viewOf(ofItems) };

  const { place } = await api.ask<{ place: { lisql: string; count: Count } }>(PLACE, { lisql: groups.lisql });
  const columns = ofItems.columns.filter((column) => column !== SIZE_MEASURE);
  const keys = ofItems.sortBy.length > 0 ? ofItems.sortBy : [{ feature: SIZE_MEASURE, descending: true }];
  const request = {
    ...ofItems,
    lisql: place.lisql,
    columns: [SIZE_MEASURE, ...columns].map(groups.column),
    sortBy: keys.map((key) => (key.feature === ITEM ? key : { ...key, feature: groups.column(key.feature) })),
  };
  const rows = await rowSection(api, request, [chain, SIZE, ...columns], place.count);
  const about = `Groups: ${countText(place.count)}, the items of \`${cut(place.lisql, LISQL_LENGTH)}\``;
  return { sections: [{ lines: [about] }, rows], view: viewOf(request) };
}

async function rowSection(api: Api, request: RowRequest, heads: readonly string[], total: Count): Promise<Section> {
  const { lines, complete, notes } = await rowsOf(api, request);
  const { offset } = request;
  const paging = (shown: number) => {
    const next = offset + shown;
    if (shown === 0) return offset > 0 && request.first > 0 ? `There are no rows from offset ${offset} on.` : undefined;
    const mayGoOn = next < total.value || (!total.exact && shown === request.first);
    const position = `Rows ${offset + 1} to ${next} of ${countText(total)}.`;
    if (mayGoOn) return `… ${position} For the next, set \`offset\` to ${next}.`;
    return offset > 0 ? position : undefined;
  };
  const partial = complete ? undefined : 'These rows are partial: the endpoint could not list or sort all the items.';
  return {
    title: heads.map((head) => cut(head, LISQL_LENGTH)).join(' | '),
    lines,
    closing: (shown) => [paging(shown), partial, ...notes].filter(Boolean).join('\n'),
  };
}

/** The explorer sorts by one key. */
function viewOf({ lisql, columns, sortBy: [key] }: RowRequest): ExplorerView {
  const sort = key ? [['sort', `${key.descending ? '-' : ''}${key.feature}`] as const] : [];
  return [['lisql', lisql], ['view', 'table'], ...columns.map((column) => ['column', column] as const), ...sort];
}
