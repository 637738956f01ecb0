import { type Api, COUNT, type Count } from './api.ts';
import { countText, cut, itemsText, LISQL_LENGTH } from './text/format.ts';
import type { Section } from './text/sections.ts';

const QUERY_LENGTH = 1000;
const REPAIRS = 3;

/** A query, as the gateway has understood it. */
export interface Place {
  /** In canonical form. */
  readonly lisql: string;
  readonly count: Count;
  readonly isEmpty: boolean;
  /** What an answer starts with: the query, its sentence, its count, and any hints and repairs. */
  readonly heading: readonly Section[];
}

interface Target {
  readonly lisql: string;
  readonly count: Count;
}

interface Advice {
  readonly hints: readonly { readonly message: string; readonly target: Target | null }[];
  readonly repairs: readonly { readonly removed: { readonly lisql: string }; readonly target: Target }[];
}

const TARGET = `target { lisql count ${COUNT} }`;
const PLACE = `query($lisql: String!) { place(lisql: $lisql) { lisql count ${COUNT} sentence { text } } }`;
const HINTS = `query($lisql: String!) { place(lisql: $lisql) { hints { message ${TARGET} } } }`;
const REPAIR = `query($lisql: String!) { place(lisql: $lisql) { repairs { removed { lisql } ${TARGET} } } }`;

export async function openPlace(api: Api, text: string): Promise<Place> {
  const { place } = await api.ask<{ place: Target & { sentence: { text: string }[] } }>(PLACE, { lisql: text });
  const { lisql, count } = place;
  const isEmpty = count.exact && count.value === 0;
  const sentence = place.sentence.map((token) => token.text).join('');
  const lines = [
    `Query: ${cut(lisql, QUERY_LENGTH)}`,
    `Means: ${cut(sentence, QUERY_LENGTH)}`,
    `Items: ${countText(count)}${count.exact ? '' : ' (partial: the endpoint could not count them all)'}`,
  ];
  const [hints, repairs] = await Promise.all([
    // A query with items may still have a slip, under an `or` or a `not`.
    api.orWarn('hints', hintLines(api, lisql)),
    isEmpty ? api.orWarn('repairs', repairLines(api, lisql)) : [],
  ]);
  return { lisql, count, isEmpty, heading: [{ lines }, { lines: [...(hints ?? []), ...(repairs ?? [])] }] };
}

const targetText = ({ lisql, count }: Target) => `(${itemsText(count)}): ${cut(lisql, QUERY_LENGTH)}`;

async function hintLines(api: Api, lisql: string): Promise<string[]> {
  const { hints } = (await api.ask<{ place: Pick<Advice, 'hints'> }>(HINTS, { lisql })).place;
  const lines = hints.map(({ message }) => `Hint: ${cut(message, LISQL_LENGTH)}`);
  const mended = hints.find(({ target }) => target)?.target;
  return mended ? [...lines, `Probably meant ${targetText(mended)}`] : lines;
}

async function repairLines(api: Api, lisql: string): Promise<string[]> {
  const { repairs } = (await api.ask<{ place: Pick<Advice, 'repairs'> }>(REPAIR, { lisql })).place;
  return repairs
    .filter(({ target }) => target.lisql !== '?')
    .slice(0, REPAIRS)
    .map(({ removed, target }) => `Without \`${cut(removed.lisql, LISQL_LENGTH)}\` ${targetText(target)}`);
}
