// What `explore` shows of each chain or measure in its argument `open`.
import {
  type Api,
  COUNT,
  type Connection,
  type Count,
  connectionOf,
  FEATURE_FIELDS,
  type Feature,
  TERM_FIELDS,
  type Term,
} from '../api.ts';
import { countedText, countText, cut, itemsText, LISQL_LENGTH, numberText, termText } from '../text/format.ts';
import { listSection, type Section } from '../text/sections.ts';

const VALUES = 20;
const VALUES_BESIDE_BARS = 5;
const CONTINUATIONS = 15;
const BARS = 8;

interface Statistics {
  readonly count: number;
  readonly sum: number | null;
  readonly mean: number | null;
  readonly min: Term | null;
  readonly max: Term | null;
  readonly exact: boolean;
}

interface Box {
  readonly lisql: string;
  readonly count: Count;
  readonly values: Connection<Feature>;
  readonly facets: Connection<Feature>;
}

const STATISTICS = `statistics(of: $of) { count sum mean exact min { ${TERM_FIELDS} } max { ${TERM_FIELDS} } }`;
const BAR = `{ lisql count ${COUNT} }`;

const BOX = `query($lisql: String!, $of: String!) { place(lisql: $lisql) { box(chain: $of) {
  lisql count ${COUNT}
  values(first: ${VALUES}) ${connectionOf(FEATURE_FIELDS)}
  facets(kinds: [CLASS, PROPERTY], first: ${CONTINUATIONS}) ${connectionOf(FEATURE_FIELDS)}
} } }`;
const CHAIN_FIGURES = `query($lisql: String!, $of: String!) { place(lisql: $lisql) {
  ${STATISTICS} box(chain: $of) { ranges(buckets: ${BARS}) ${BAR} }
} }`;
const MEASURE_FIGURES = `query($lisql: String!, $of: String!) { place(lisql: $lisql) {
  ${STATISTICS} ranges(of: $of, buckets: ${BARS}) ${BAR}
} }`;

export async function openChain(api: Api, lisql: string, of: string): Promise<Section[]> {
  const { box } = (await api.ask<{ place: { box: Box } }>(BOX, { lisql, of })).place;
  const name = `\`${cut(box.lisql, LISQL_LENGTH)}\``;
  if (box.count.value === 0) return [{ lines: [`No item has ${name}.`] }];
  const hasLiterals = box.values.nodes.some(({ term }) => term?.kind === 'LITERAL');
  const figures = hasLiterals ? await api.orWarn(`the figures of ${name}`, chainFigures(api, lisql, of, name)) : [];
  const title = `Values of ${name} (${itemsText(box.count)} with one) | items`;
  const unnamed = { lines: [`The values of ${name} (${itemsText(box.count)} with one) have no names.`] };
  // Of many numbers or dates, the histogram says more than the commonest ones do.
  const isSummedUp = figures?.length && (box.values.totalCount?.value ?? 0) > VALUES;
  const listed = isSummedUp ? { ...box.values, nodes: box.values.nodes.slice(0, VALUES_BESIDE_BARS) } : box.values;
  const values = listSection(title, listed, countedText, 'Page through them with `table` and `groupBy`.');
  return [
    ...(values.length > 0 ? values : [unnamed]),
    ...(figures ?? []),
    ...listSection(`Ways to go on from ${name} | items`, box.facets, countedText, 'To see all, explore those values.'),
  ];
}

/** Nothing unless the values are numbers or times. */
async function chainFigures(api: Api, lisql: string, of: string, name: string): Promise<Section[]> {
  type Figures = { statistics: Statistics; box: { ranges: Feature[] } };
  const { statistics, box } = (await api.ask<{ place: Figures }>(CHAIN_FIGURES, { lisql, of })).place;
  if (box.ranges.length === 0) return [];
  return [{ title: `Figures of ${name}: ${figuresText(statistics, 'values')}`, lines: box.ranges.map(countedText) }];
}

export async function openMeasure(api: Api, lisql: string, of: string): Promise<Section[]> {
  type Figures = { statistics: Statistics; ranges: Feature[] };
  const { statistics, ranges } = (await api.ask<{ place: Figures }>(MEASURE_FIGURES, { lisql, of })).place;
  const title = `Figures of \`${cut(of, LISQL_LENGTH)}\`: ${figuresText(statistics, 'items have one')}`;
  return [{ title, lines: ranges.map(countedText) }];
}

function figuresText({ count, sum, mean, min, max, exact }: Statistics, counted: string): string {
  const figures = [
    `${countText({ value: count, exact })} ${counted}`,
    min && `min ${termText(min)}`,
    max && `max ${termText(max)}`,
    mean !== null && `mean ${numberText(mean)}`,
    sum !== null && `sum ${numberText(sum)}`,
  ];
  return figures.filter(Boolean).join(', ') + (exact ? '' : ' (partial: these rest on a sample)');
}
