import { Feature } from '../navigation/feature.ts';
import { nodeWithId } from '../navigation/ids.ts';
import { Place } from '../navigation/place.ts';
import { builder, type ShownTerm, shown } from './builder.ts';

export const Node = builder.interfaceRef<Place | Feature | ShownTerm>('Node').implement({
  fields: (t) => ({
    id: t.id({
      description:
        'The same on every replica. Two objects with one id have the same data, so a normalised client cache is safe.',
    }),
  }),
  resolveType(node) {
    if (node instanceof Place) return 'Place';
    return node instanceof Feature ? 'Feature' : 'Term';
  },
});

builder.queryField('node', (t) =>
  t.field({
    description: 'Null for a blank node, and for a term that the graph does not have.',
    type: Node,
    nullable: true,
    args: { id: t.arg.id({ required: true }) },
    async resolve(_, { id }, { lisqlVisit: visit }) {
      const node = await nodeWithId(visit, id);
      return node instanceof Place || node instanceof Feature ? node : shown(visit, node);
    },
  }),
);
