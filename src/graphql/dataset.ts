import type { Progress } from '../graph/view.ts';
import { titleOf } from '../navigation/details/title.ts';
import type { Visit } from '../navigation/visit.ts';
import { builder } from './builder.ts';

const Prefix = builder.objectRef<[string, string]>('Prefix').implement({
  fields: (t) => ({ name: t.string({ resolve: ([name]) => name }), iri: t.string({ resolve: ([, iri]) => iri }) }),
});

const IndexState = builder.enumType('IndexState', {
  values: {
    NONE: { description: 'Every place is compiled to SPARQL.' },
    LOADING: { description: 'The same, until the index is whole. Questions get BUSY instead while `progress` is set.' },
    READY: { description: 'Every answer comes from memory, and is exact.' },
  },
});

const LoadProgress = builder.objectRef<Progress>('LoadProgress').implement({
  fields: (t) => ({
    message: t.exposeString('message', { description: 'What the gateway is doing, or why it has given up.' }),
    done: t.exposeFloat('done', { description: 'The share of this step that is done, from 0 to 1.', nullable: true }),
  }),
});

const Dataset = builder.objectRef<Visit>('Dataset').implement({
  fields: (t) => ({
    title: t.string({
      description:
        "From --title, else what the data calls itself (VoID, DCAT, OWL, SKOS), else the file's or the host's name.",
      resolve: titleOf,
    }),
    namespace: t.string({
      description: 'Where bare names live.',
      nullable: true,
      resolve: ({ names }) => names.prefixes.namespace,
    }),
    prefixes: t.field({ type: [Prefix], resolve: ({ names }) => [...names.prefixes.table] }),
    home: t.string({ description: 'The query to open first.', resolve: ({ view }) => view.home }),
    scope: t.string({
      description: 'The class whose part of the graph is served. Null if it is the whole graph.',
      nullable: true,
      resolve: ({ view }) => view.scope,
    }),
    progress: t.field({
      type: LoadProgress,
      description: 'Set while nothing can be answered: until a scope, or a graph for OWL, has been copied.',
      nullable: true,
      resolve: ({ view }) => view.progress,
    }),
    index: t.field({ type: IndexState, resolve: ({ view }) => view.index }),
    asOf: t.string({
      description: 'When the index was loaded, in ISO 8601. Null without one.',
      nullable: true,
      resolve: ({ view }) => view.asOf?.toISOString(),
    }),
  }),
});

builder.queryField('dataset', (t) => t.field({ type: Dataset, resolve: (_, __, context) => context.lisqlVisit }));
