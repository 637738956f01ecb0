import type { Bounds as Ends } from '../lisql/ranges.ts';
import { openChain } from '../navigation/arguments.ts';
import { facetsPage } from '../navigation/facets.ts';
import type { FeatureKind as Kind } from '../navigation/feature.ts';
import { featureId } from '../navigation/ids.ts';
import { itemsPage } from '../navigation/items.ts';
import { narrowerPage } from '../navigation/narrower.ts';
import { rangesOf } from '../navigation/ranges.ts';
import { valuesPage } from '../navigation/values.ts';
import { builder, shown } from './builder.ts';
import { type Arg, FeatureConnection, offsetArg, pagingArgs, TermConnection, termPage } from './connections.ts';
import { Node } from './node.ts';
import { Statistics, shownStatistics, statisticsArgs } from './statistics.ts';

const FeatureKind = builder.enumType('FeatureKind', {
  values: {
    CLASS: { description: '`a c`' },
    PROPERTY: { description: '`p : ?`' },
    INVERSE: { description: '`p of ?`' },
    VARIABLE: { description: '`?X`' },
    CLOSURE: { description: '`opt trans P ?`, listed for a P that stacks its values in levels' },
    VALUE: { description: '`P r`' },
    RANGE: { description: '`P 1600 .. 1649`, `P >= 5`, `P during 1971`, `where count(P ?) 1 .. 5`' },
    OTHER: {},
  } satisfies Record<Kind, object>,
});

const ValueOrder = builder.enumType('ValueOrder', {
  values: {
    COUNT: { value: 'count', description: 'Most frequent first.' },
    LABEL: { value: 'label' },
    VALUE: { value: 'value', description: 'As for items.' },
  } as const,
});

const Bounds = builder.objectRef<Ends>('Bounds').implement({
  description: 'As written in LISQL. Null at an open end.',
  fields: (t) => ({
    from: t.exposeString('from', { nullable: true }),
    to: t.exposeString('to', { nullable: true }),
    includesTo: t.exposeBoolean('includesTo'),
  }),
});

const multiSelectArg = (arg: Arg) =>
  arg.boolean({
    required: true,
    defaultValue: false,
    description: 'Counts as if nothing were ticked in this box, and lists all that is ticked, even with a count of 0.',
  });

export const rangeArgs = (arg: Arg) => ({
  buckets: arg.int({ required: true, defaultValue: 10 }),
  multiSelect: multiSelectArg(arg),
});

const filterArgs = (arg: Arg) => ({
  roots: arg.boolean({ required: true, defaultValue: false, description: 'Keeps those with none above them.' }),
  refining: arg.boolean({ required: true, defaultValue: false, description: 'Drops those that every item has.' }),
  search: arg.string({ description: 'Words that must all be in one label, or in the local name.' }),
  forgiving: arg.boolean({
    required: true,
    defaultValue: false,
    description: 'Matches `search` against names as `about` matches, and lists the best first.',
  }),
});

export const facetArgs = (arg: Arg, kinds: Kind[]) => ({
  kinds: arg({ type: [FeatureKind], required: true, defaultValue: kinds }),
  ...filterArgs(arg),
  ...pagingArgs(arg, 100),
});

builder.objectType('Count', {
  fields: (t) => ({
    value: t.exposeInt('value'),
    exact: t.exposeBoolean('exact', {
      description: 'If false, the true number is `value` or more. With `about` in the query, it may also be less.',
    }),
  }),
});

builder.objectType('Feature', {
  description:
    'A LISQL class that some items of a place belong to. A chain such as `birth : place : ?` has the kind of its end.',
  interfaces: [Node],
  fields: (t) => ({
    id: t.id({ description: 'Of this feature at this place.', resolve: featureId }),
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
      description: 'The values of a chain that ends in `?`. With `multiSelect`, the ticked ones come first.',
      type: FeatureConnection,
      nullable: true,
      args: {
        ...filterArgs(t.arg),
        multiSelect: multiSelectArg(t.arg),
        ...pagingArgs(t.arg, 20),
        offset: offsetArg(t.arg),
        orderBy: t.arg({ type: ValueOrder, required: true, defaultValue: 'count' }),
      },
      resolve: valuesPage,
    }),
    ranges: t.field({
      description:
        'A histogram of the numbers and times of a chain that ends in `?`. Bars can be ticked like values. ' +
        'Empty ones are left out, and an outlier gets an open-ended one.',
      type: ['Feature'],
      nullable: true,
      args: rangeArgs(t.arg),
      resolve: rangesOf,
    }),
    bounds: t.expose('bounds', { description: 'Of a range.', type: Bounds, nullable: true }),
    statistics: t.field({
      description:
        'Over the values that the chain reaches from those items of the place that have this feature: one row of a GROUP BY.',
      type: Statistics,
      nullable: true,
      args: statisticsArgs(t.arg),
      resolve: ({ place, context }, { of }) => shownStatistics(place.visit, context, of),
    }),
  }),
});
