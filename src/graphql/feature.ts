import { facetsPage } from '../navigation/facets.ts';
import { type FeatureKind as Kind, openChain } from '../navigation/feature.ts';
import { itemsPage } from '../navigation/items.ts';
import { narrowerPage } from '../navigation/narrower.ts';
import { rangesOf } from '../navigation/ranges.ts';
import { valuesPage } from '../navigation/values.ts';
import { builder, shown } from './builder.ts';
import { type Arg, FeatureConnection, pagingArgs, TermConnection, termPage } from './connections.ts';

const FeatureKind = builder.enumType('FeatureKind', {
  values: {
    CLASS: { description: '`a c`' },
    PROPERTY: { description: '`p : ?`' },
    INVERSE: { description: '`p of ?`' },
    VARIABLE: { description: '`?X`' },
    CLOSURE: { description: '`opt trans P ?`, listed for a P that stacks its values in levels' },
    VALUE: { description: '`P r`' },
    RANGE: { description: '`P 1600 .. 1649`' },
    OTHER: {},
  } satisfies Record<Kind, object>,
});

const filterArgs = (arg: Arg) => ({
  roots: arg.boolean({ required: true, defaultValue: false, description: 'Keeps those with none above them.' }),
  refining: arg.boolean({ required: true, defaultValue: false, description: 'Drops those that every item has.' }),
  search: arg.string({ description: 'Words that must all be in one label, or in the local name.' }),
});

export const facetArgs = (arg: Arg, kinds: Kind[]) => ({
  kinds: arg({ type: [FeatureKind], required: true, defaultValue: kinds }),
  ...filterArgs(arg),
  ...pagingArgs(arg, 100),
});

builder.objectType('Count', {
  fields: (t) => ({
    value: t.exposeInt('value'),
    exact: t.exposeBoolean('exact', { description: 'If false, the true number is `value` or more.' }),
  }),
});

builder.objectType('Feature', {
  description:
    'A LISQL class that some items of a place belong to. A chain such as `birth : place : ?` has the kind of its end.',
  fields: (t) => ({
    lisql: t.string({ description: 'Its text, as a step takes it.', resolve: (feature) => feature.lisql() }),
    kind: t.expose('kind', { type: FeatureKind }),
    term: t.field({
      description: 'The class, property or value that it ends in.',
      type: 'Term',
      nullable: true,
      resolve: ({ place, term }) => shown(place.visit, term),
    }),
    count: t.expose('count', { type: 'Count' }),
    shared: t.boolean({
      description: 'Whether all items have it. Null if a sample cannot tell.',
      nullable: true,
      resolve: (feature) => feature.shared(),
    }),
    precision: t.float({
      description: "The share of the place's items that have it. Null unless exact.",
      nullable: true,
      resolve: (feature) => feature.precision(),
    }),
    recall: t.float({
      description: 'Of all nodes that have it, the share that are items here. Null unless exact.',
      nullable: true,
      resolve: (feature) => feature.recall(),
    }),
    ticked: t.exposeBoolean('ticked', { description: 'Whether UNTICK would remove it.' }),
    items: t.field({
      description: "Those of the place's items that have it.",
      type: TermConnection,
      nullable: true,
      args: pagingArgs(t.arg, 20),
      resolve: ({ place: { visit }, items }, paging) => termPage(visit, itemsPage(visit, items, paging)),
    }),
    narrower: t.field({
      description:
        'One level down: by subclass, by subproperty or, from `opt trans P r`, to each value that is a `P r`.',
      type: FeatureConnection,
      nullable: true,
      args: pagingArgs(t.arg, 100),
      resolve: narrowerPage,
    }),
    facets: t.field({
      description: 'The ways to continue a chain that ends in `?`.',
      type: FeatureConnection,
      nullable: true,
      args: facetArgs(t.arg, ['CLASS', 'PROPERTY', 'INVERSE']),
      resolve: ({ place, query }, options) => facetsPage(place, openChain(query, 'facets'), options),
    }),
    values: t.field({
      description: 'The values of a chain that ends in `?`, most frequent first.',
      type: FeatureConnection,
      nullable: true,
      args: {
        ...filterArgs(t.arg),
        multiSelect: t.arg.boolean({
          required: true,
          defaultValue: false,
          description: 'Ignores what is ticked in this box.',
        }),
        ...pagingArgs(t.arg, 20),
      },
      resolve: valuesPage,
    }),
    ranges: t.field({
      description: 'A histogram of the numbers, years and dates of a chain that ends in `?`. Empty bars are left out.',
      type: ['Feature'],
      nullable: true,
      args: { buckets: t.arg.int({ required: true, defaultValue: 10 }) },
      resolve: (feature, { buckets }) => rangesOf(feature, buckets),
    }),
  }),
});
