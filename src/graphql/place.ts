import { facetsPage } from '../navigation/facets.ts';
import { featureAt } from '../navigation/feature.ts';
import { itemsPage } from '../navigation/items.ts';
import { linksOf, pathTo, repairsOf } from '../navigation/links.ts';
import { Place } from '../navigation/place.ts';
import { builder, visitOf } from './builder.ts';
import { FeatureConnection, pagingArgs, TermConnection, termPage } from './connections.ts';
import { facetArgs } from './feature.ts';

const ItemOrder = builder.enumType('ItemOrder', { values: ['LABEL', 'VALUE', 'VALUE_DESC'] as const });

builder.queryField('place', (t) =>
  t.field({
    description: 'Opens a LISQL query at one of its foci.',
    type: 'Place',
    args: {
      lisql: t.arg.string({ required: true, defaultValue: '?' }),
      focus: t.arg.int({ required: true, defaultValue: 0 }),
    },
    resolve: (_, { lisql, focus }, context, info) => Place.at(visitOf(context, info), lisql, focus),
  }),
);

builder.objectType('Place', {
  description: 'A query with a focus. Those two are all that a client has to keep.',
  fields: (t) => ({
    id: t.exposeID('id'),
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
      args: { ...pagingArgs(t.arg, 20), search: t.arg.string(), orderBy: t.arg({ type: ItemOrder }) },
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
