import type { Statistics as Figures } from '../graph/answers.ts';
import type { Query } from '../lisql/tree.ts';
import { statisticsOf } from '../navigation/statistics.ts';
import type { Visit } from '../navigation/visit.ts';
import { builder, shown } from './builder.ts';
import type { Arg } from './connections.ts';

interface ShownStatistics {
  readonly visit: Visit;
  readonly figures: Figures;
}

export const Statistics = builder.objectRef<ShownStatistics>('Statistics').implement({
  description:
    "Over the distinct pairs of a value and the node that holds it, the one before the chain's last step. " +
    'Two songs of one length count twice; one song that is on two of the albums counts once. ' +
    'For a measure, over the items that have one.',
  fields: (t) => ({
    count: t.int({ resolve: ({ figures }) => figures.count }),
    sum: t.float({
      description: 'Of the numbers among the values; null if there are none.',
      nullable: true,
      resolve: ({ figures }) => figures.sum,
    }),
    mean: t.float({ nullable: true, resolve: ({ figures }) => figures.mean }),
    min: t.field({
      description: 'With `max`, the ends of the first group, in value order, that has values.',
      type: 'Term',
      nullable: true,
      resolve: ({ visit, figures }) => shown(visit, figures.min),
    }),
    max: t.field({ type: 'Term', nullable: true, resolve: ({ visit, figures }) => shown(visit, figures.max) }),
    exact: t.boolean({ description: 'False if it rests on a sample.', resolve: ({ figures }) => figures.exact }),
  }),
});

export const statisticsArgs = (arg: Arg) => ({
  of: arg.string({
    required: true,
    description: 'A chain such as `track : length : ?`, or a measure such as `count(track : ?)`.',
  }),
});

export async function shownStatistics(visit: Visit, members: Query, of: string): Promise<ShownStatistics> {
  return { visit, figures: await statisticsOf(visit, members, of) };
}
