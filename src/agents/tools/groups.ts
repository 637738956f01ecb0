import { isMeasure, marked } from '../../column-text.ts';
import { type Api, ToolError } from '../api.ts';
import { stemOf, withQueries } from '../columns.ts';

/**
 * A grouped table is a plain table whose items are the groups. For the items `a Album` and the chain `artist : ?`:
 *
 * | Of the albums           | Of their artists                                      |
 * | ----------------------- | ----------------------------------------------------- |
 * | the query               | `artist of a Album`                                   |
 * | `count(?)`              | `count(artist of ((a Album) and ([?])))`              |
 * | `sum(track : size : ?)` | `sum(artist of ((a Album) and (track : size : [?])))` |
 */
export interface Groups {
  readonly lisql: string;
  /** Restates a column of the items as one of the groups. */
  column(ofItems: string): string;
}

const CHECK = `query($lisql: String!, $chain: String!) {
  place(lisql: $lisql) { foci { lisql } box(chain: $chain) { lisql count { value } } }
}`;
const REVERSE = `query($chain: String!) { place(steps: [{ kind: CROSS, feature: $chain }, { kind: REVERSE }]) { lisql } }`;

interface Checked {
  readonly foci: readonly { readonly lisql: string }[];
  readonly box: { readonly lisql: string; readonly count: { readonly value: number } };
}

/** Undefined if no item has the chain. */
export async function groupsOf(api: Api, lisql: string, chain: string): Promise<Groups | undefined> {
  if (isMeasure(chain))
    throw new ToolError('`groupBy` takes a chain. For the histogram of a measure, give it to `explore` in `open`.');
  const { foci, box } = (await api.ask<{ place: Checked }>(CHECK, { lisql, chain })).place;
  if (foci.some((node) => /^\?\w+$/.test(node.lisql)))
    throw new ToolError('A query with variables cannot be grouped. For counts, give the chain to `explore` in `open`.');
  if (box.count.value === 0) return undefined;
  const back = stemOf((await api.ask<{ place: { lisql: string } }>(REVERSE, { chain: box.lisql })).place.lisql);
  const restated = (query: string) => `${back}((${lisql}) and (${marked(query)}))`;
  return {
    lisql: `${back}(${lisql})`,
    column: (ofItems) => (isMeasure(ofItems) ? withQueries(ofItems, restated) : restated(ofItems)),
  };
}
