import { along } from '../lisql/chain.ts';
import { chainArgument } from '../navigation/arguments.ts';
import { facetsPage } from '../navigation/facets.ts';
import { countedAt, featureAt } from '../navigation/feature.ts';
import { placeId } from '../navigation/ids.ts';
import { itemsPage } from '../navigation/items.ts';
import { linksOf, pathTo, repairsOf } from '../navigation/links.ts';
import { Place } from '../navigation/place.ts';
import { measureRangesAt } from '../navigation/ranges.ts';
import { transform } from '../navigation/transform.ts';
import { builder } from './builder.ts';
import { FeatureConnection, offsetArg, pagingArgs, TermConnection, termPage } from './connections.ts';
import { facetArgs, rangeArgs } from './feature.ts';
import { Node } from './node.ts';
import { Statistics, shownStatistics, statisticsArgs } from './statistics.ts';
import { TransformationInput } from './transformation.ts';

const ItemOrder = builder.enumType('ItemOrder', {
  values: {
    LABEL: {},
    VALUE: { description: 'Numbers, times and durations, each by value; then other literals and resources, by label.' },
    VALUE_DESC: { description: 'The same groups, each turned round.' },
    RELEVANCE: {
      description:
        "To `search`, or else to the query's `called` and `keyword` words: the whole label, its start, the starts of " +
        'its words, the rest; then the most linked. For `about`: where its words are found, fewer typos, the whole label, ' +
        'words close together, the most linked. Deprecated items rank lower.',
    },
  },
});

const Statistic = builder.enumType('Statistic', { values: ['COUNT', 'SUM', 'MEAN', 'MIN', 'MAX'] as const });

const SortKey = builder.inputType('SortKey', {
  fields: (t) => ({
    feature: t.string({
      required: true,
      description: 'A chain such as `birth : year : ?`, or a measure such as `count(child : ?)`.',
    }),
    by: t.field({ type: Statistic, description: 'For a chain. By default MIN, and MAX when descending.' }),
    descending: t.boolean({ required: true, defaultValue: false }),
  }),
});

builder.queryField('place', (t) =>
  t.field({
    description: 'Opens a LISQL query at one of its foci.',
    type: 'Place',
    args: {
      lisql: t.arg.string({ required: true, defaultValue: '?' }),
      focus: t.arg.int({ required: true, defaultValue: 0 }),
      steps: t.arg({
        type: [TransformationInput],
        description: 'Taken as by `transform`, so that a step and its page are one cacheable GET.',
      }),
    },
    resolve(_, { lisql, focus, steps }, context) {
      const place = Place.at(context.lisqlVisit, lisql, focus);
      return steps?.length ? transform(place, steps, false) : place;
    },
  }),
);

builder.objectType('Place', {
  description: 'A query with a focus. Those two are all that a client has to keep.',
  interfaces: [Node],
  fields: (t) => ({
    id: t.id({ resolve: placeId }),
    lisql: t.exposeString('lisql', { description: 'The query, in canonical form.' }),
    focus: t.exposeInt('focus'),
    foci: t.field({
      description: 'All the nodes of the query, by focus number.',
      type: ['Focus'],
      resolve(place) {
        const { spans } = place.layout();
        place.visit.spend(spans.length);
        return spans.map((span) => ({ place, span }));
      },
    }),
    tokens: t.field({
      description: 'The pieces of `lisql`, for a display with labels in which a click moves the focus.',
      type: ['Token'],
      resolve({ visit, layout }) {
        visit.spend(layout().tokens.length);
        return layout().tokens.map((token) => ({ visit, token }));
      },
    }),
    sparql: t.string({
      description: 'A SELECT query that the endpoint answers with the items.',
      resolve: (place) => place.sparql(),
    }),
    count: t.field({ type: 'Count', nullable: true, resolve: (place) => place.count() }),
    items: t.field({
      description: 'By default IRIs, then literals, then blank nodes, in an order that is the same on every page.',
      type: TermConnection,
      nullable: true,
      args: {
        ...pagingArgs(t.arg, 20),
        offset: offsetArg(t.arg),
        search: t.arg.string(),
        orderBy: t.arg({ type: ItemOrder }),
        sortBy: t.arg({
          type: [SortKey],
          description: 'Items without a value come last, and ties keep the default order. It excludes `orderBy`.',
        }),
      },
      resolve: ({ visit, items }, options) => termPage(visit, itemsPage(visit, items(), options)),
    }),
    facets: t.field({
      description: 'The classes, properties and variables of the items, most frequent first.',
      type: FeatureConnection,
      nullable: true,
      args: facetArgs(t.arg, ['CLASS', 'PROPERTY', 'INVERSE', 'VARIABLE']),
      resolve: (place, options) => facetsPage(place, [], options),
    }),
    feature: t.field({
      description: 'Counts any LISQL class among the items. Null if none has it.',
      type: 'Feature',
      nullable: true,
      args: { lisql: t.arg.string({ required: true }) },
      resolve: (place, { lisql }) => featureAt(place, place.visit.parse(lisql)),
    }),
    box: t.field({
      description:
        'Like `feature`, but there even when no item has the chain, so that a page can show what is ticked in it.',
      type: 'Feature',
      nullable: true,
      args: { chain: t.arg.string({ required: true, description: 'Such as `birth : place : ?`.' }) },
      resolve: (place, { chain }) => countedAt(place, along(chainArgument(place.visit, 'chain', chain))),
    }),
    statistics: t.field({
      description:
        'Over the values that the chain reaches from the items, or over the measures of those that have one.',
      type: Statistics,
      nullable: true,
      args: statisticsArgs(t.arg),
      resolve: ({ visit, context }, { of }) => shownStatistics(visit, context(), of),
    }),
    ranges: t.field({
      description: 'A histogram of a measure over the items. Its bars can be ticked. Empty ones are left out.',
      type: ['Feature'],
      nullable: true,
      args: {
        of: t.arg.string({ required: true, description: 'A measure, such as `count(track : ?)`.' }),
        ...rangeArgs(t.arg),
      },
      resolve: measureRangesAt,
    }),
    links: t.field({
      description: 'The steps that need no feature and lead to items. An empty place has none.',
      type: ['Transformation'],
      nullable: true,
      resolve: linksOf,
    }),
    path: t.field({
      description:
        'How to get here from `?` by safe, elementary steps, up to the order of conjuncts. Null if no way is found.',
      type: ['Transformation'],
      nullable: true,
      resolve: pathTo,
    }),
    repairs: t.field({
      description: 'For a place without items, the smallest deletions that give it some, best first.',
      type: ['Repair'],
      nullable: true,
      resolve: async (place) => (await repairsOf(place)).map((repair) => ({ ...repair, place })),
    }),
  }),
});
