import type { ArgBuilder } from '@pothos/core';
import type { Item } from '../graph/answers.ts';
import type { Page } from '../navigation/paging.ts';
import type { Visit } from '../navigation/visit.ts';
import { builder, type ShownTerm } from './builder.ts';

type Types = typeof builder.$inferSchemaTypes;
export type Arg = ArgBuilder<Types>;

const PageInfo = builder.objectRef<Page<unknown>>('PageInfo').implement({
  fields: (t) => ({
    hasNextPage: t.exposeBoolean('hasNextPage'),
    hasPreviousPage: t.exposeBoolean('hasPreviousPage'),
    startCursor: t.string({ nullable: true, resolve: (page) => (page.nodes.length > 0 ? page.cursorOf(0) : null) }),
    endCursor: t.string({
      nullable: true,
      resolve: (page) => (page.nodes.length > 0 ? page.cursorOf(page.nodes.length - 1) : null),
    }),
  }),
});

function connection<Name extends 'Term' | 'Feature'>(name: Name, completeness: string) {
  type Node = Types['Objects']['Term' | 'Feature'];
  const type: 'Term' | 'Feature' = name;
  const Edge = builder.objectRef<{ node: Node; cursor: string }>(`${name}Edge`).implement({
    fields: (t) => ({ node: t.field({ type, resolve: ({ node }) => node }), cursor: t.exposeString('cursor') }),
  });
  return builder.objectRef<Page<Types['Objects'][Name]>>(`${name}Connection`).implement({
    fields: (t) => ({
      nodes: t.field({ type: [type], resolve: ({ nodes }): readonly Node[] => nodes }),
      edges: t.field({
        type: [Edge],
        resolve: (page) => page.nodes.map((node: Node, i) => ({ node, cursor: page.cursorOf(i) })),
      }),
      pageInfo: t.field({ type: PageInfo, resolve: (page) => page }),
      totalCount: t.field({
        description: 'Of the whole list, after `search`.',
        type: 'Count',
        nullable: true,
        resolve: (page) => page.totalCount(),
      }),
      complete: t.boolean({ description: completeness, resolve: ({ complete }) => complete }),
    }),
  });
}

export const TermConnection = connection('Term', 'False when paging may not reach every item.');
export const FeatureConnection = connection(
  'Feature',
  'False when some features may be missing. The listed ones are still safe.',
);

export const pagingArgs = (arg: Arg, first: number) => ({
  first: arg.int({ required: true, defaultValue: first }),
  after: arg.string(),
});

export const offsetArg = (arg: Arg) => arg.int({ description: 'How many entries to skip. It excludes `after`.' });

export async function termPage(visit: Visit, items: Promise<Page<Item>>): Promise<Page<ShownTerm>> {
  const page = await items;
  return { ...page, nodes: page.nodes.map((item) => ({ visit, item })) };
}
