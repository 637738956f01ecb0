import { linkedPage } from '../navigation/linked.ts';
import { builder } from './builder.ts';
import { offsetArg, pagingArgs, TermConnection } from './connections.ts';

builder.objectField('Term', 'linked', (t) =>
  t.field({
    description: 'Like `values`, with a count and pages.',
    type: TermConnection,
    nullable: true,
    args: {
      feature: t.arg.string({
        required: true,
        description: 'A chain, or a class with a mark such as `track : [a Song]`.',
      }),
      ...pagingArgs(t.arg, 20),
      offset: offsetArg(t.arg),
    },
    async resolve({ visit, item }, { feature, ...paging }) {
      const page = await linkedPage(visit, item, feature, paging);
      return page && { ...page, nodes: page.nodes.map((value) => ({ visit, item: value })) };
    },
  }),
);
