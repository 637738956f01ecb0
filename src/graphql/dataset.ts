import type { Navigator } from '../navigation/visit.ts';
import { builder, visitOf } from './builder.ts';

const Prefix = builder.objectRef<[string, string]>('Prefix').implement({
  fields: (t) => ({ name: t.string({ resolve: ([name]) => name }), iri: t.string({ resolve: ([, iri]) => iri }) }),
});

const Dataset = builder.objectRef<Navigator>('Dataset').implement({
  fields: (t) => ({
    namespace: t.string({
      description: 'Where bare names live.',
      nullable: true,
      resolve: ({ names }) => names.prefixes.namespace,
    }),
    prefixes: t.field({ type: [Prefix], resolve: ({ names }) => [...names.prefixes.table] }),
    home: t.exposeString('home', { description: 'The query to open first.' }),
  }),
});

builder.queryField('dataset', (t) =>
  t.field({ type: Dataset, resolve: (_, __, context, info) => visitOf(context, info).navigator }),
);
