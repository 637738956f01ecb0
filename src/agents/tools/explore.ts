import { z } from 'zod';
import { isMeasure } from '../../column-text.ts';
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
import { completed } from '../columns.ts';
import { openPlace } from '../place.ts';
import { countedText, firstOf, termText } from '../text/format.ts';
import { listSection, type Section } from '../text/sections.ts';
import { textList, tool } from '../tool.ts';
import { openChain, openMeasure } from './open.ts';

const ITEMS = 10;
const CLASSES = 15;
const PROPERTIES = 40;
const INVERSES = 15;
const MOST_OPEN = 8;
/** Of the only item, this many values of each property are shown, and this much of each text. */
const STATED_VALUES = 5;
const STATED_TEXT_LENGTH = 400;

const FIND_MORE = 'Look for one by name with `find`, with this query as `within`.';

const ITEM_LIST = `query($lisql: String!, $order: ItemOrder) { place(lisql: $lisql) {
  items(first: ${ITEMS}, orderBy: $order) ${connectionOf(TERM_FIELDS)}
} }`;

const FACETS = `query($lisql: String!) { place(lisql: $lisql) {
  classes: facets(kinds: [CLASS], first: ${CLASSES}) ${connectionOf(FEATURE_FIELDS)}
  properties: facets(kinds: [PROPERTY], first: ${PROPERTIES}) ${connectionOf(FEATURE_FIELDS)}
  inverses: facets(kinds: [INVERSE], first: ${INVERSES}) ${connectionOf(FEATURE_FIELDS)}
} }`;

const STATED = `{ property { ${TERM_FIELDS} } count ${COUNT} values(first: ${STATED_VALUES}) { ${TERM_FIELDS} } }`;
const STATEMENTS = `query($lisql: String!) { place(lisql: $lisql) { items(first: 1) { nodes {
  outgoing: properties(first: ${PROPERTIES + 1}) ${STATED}
  incoming: properties(first: ${INVERSES + 1}, inverse: true) ${STATED}
} } } }`;

interface Stated {
  readonly property: Term;
  readonly count: Count;
  readonly values: readonly Term[];
}

export const explore = tool({
  name: 'explore',
  title: 'Explore a query',
  description:
    'Shows what a LISQL query means, its count, some items, and the classes and properties that they have, with ' +
    'counts. Of a single item it shows what is stated. Whatever is listed can be joined to the query with `and`, and ' +
    'has items. An empty result comes with hints and repairs.',
  input: z.strictObject({
    lisql: z.string().describe('A LISQL query, or `?` for everything'),
    open: textList(MOST_OPEN).describe(
      'Chains such as `p : q : ?`, for their commonest values, figures and further properties; or measures such as ' +
        '`count(p : ?)`, for their figures and histogram',
    ),
  }),

  async run(api, input) {
    const { lisql, count, isEmpty, heading } = await openPlace(api, input.lisql);
    const open = (input.open ?? []).map(completed);
    const view = [['lisql', lisql] as const, ['view', 'table'] as const, ...open.map((one) => ['box', one] as const)];
    if (isEmpty) return { sections: heading, view };

    const isSingle = count.exact && count.value === 1;
    const [items, opened, facets] = await Promise.all([
      api.orWarn('the items', itemSections(api, lisql)),
      Promise.all(open.map((one) => (isMeasure(one) ? openMeasure(api, lisql, one) : openChain(api, lisql, one)))),
      api.orWarn('the facets', isSingle ? statementSections(api, lisql) : facetSections(api, lisql)),
    ]);
    return { sections: [...heading, ...(items ?? []), ...opened.flat(), ...(facets ?? [])], view };
  },
});

async function itemSections(api: Api, lisql: string): Promise<Section[]> {
  // The most linked items are the best known, but only an index finds them cheaply.
  const order = (await api.hasIndex()) ? 'RELEVANCE' : undefined;
  const { place } = await api.ask<{ place: { items: Connection<Term> } }>(ITEM_LIST, { lisql, order });
  return listSection('', place.items, (item) => termText(item), 'Page through them with `table`.');
}

async function facetSections(api: Api, lisql: string): Promise<Section[]> {
  type Facets = Record<'classes' | 'properties' | 'inverses', Connection<Feature>>;
  const { place } = await api.ask<{ place: Facets }>(FACETS, { lisql });
  return [
    ...listSection('Classes | items', place.classes, countedText, FIND_MORE),
    ...listSection('Properties | items', place.properties, countedText, FIND_MORE),
    ...listSection('Incoming links | items', place.inverses, countedText, FIND_MORE),
  ];
}

/** The facets of one item would all have the count 1. Its values say more. */
async function statementSections(api: Api, lisql: string): Promise<Section[]> {
  type Item = Record<'outgoing' | 'incoming', readonly Stated[] | null>;
  const [item] = (await api.ask<{ place: { items: { nodes: Item[] } } }>(STATEMENTS, { lisql })).place.items.nodes;
  return [
    ...statedSection('Properties', ':', item?.outgoing ?? [], PROPERTIES),
    ...statedSection('Incoming links', 'of', item?.incoming ?? [], INVERSES),
  ];
}

function statedSection(title: string, marker: string, stated: readonly Stated[], most: number): Section[] {
  const lines = stated.slice(0, most).map(({ property, count, values }) => {
    const texts = values.map((value) => termText(value, STATED_TEXT_LENGTH));
    return `${termText(property)} ${marker} ${firstOf(texts, count)}`;
  });
  const closing = (shown: number) => {
    if (shown < stated.length) return `… There are more properties. ${FIND_MORE}`;
    const lacksValues = stated.some(({ count, values }) => count.value > values.length);
    return lacksValues
      ? `… For all the values of a property, give \`table\` the \`groupBy\` \`p ${marker} ?\`.`
      : undefined;
  };
  return lines.length > 0 ? [{ title, lines, closing }] : [];
}
