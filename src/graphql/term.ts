import { printTerm } from '../lisql/printer.ts';
import { named } from '../lisql/tree.ts';
import { itemId } from '../navigation/ids.ts';
import { measureOfTerm } from '../navigation/statistics.ts';
import { termNamed, valuesOfTerm } from '../navigation/terms.ts';
import { builder, shown } from './builder.ts';
import { Node } from './node.ts';
import { Statistics, shownStatistics, statisticsArgs } from './statistics.ts';

const TermKind = builder.enumType('TermKind', {
  values: { IRI: { value: 'NamedNode' }, BLANK: { value: 'BlankNode' }, LITERAL: { value: 'Literal' } } as const,
});

builder.queryField('term', (t) =>
  t.field({
    description: 'The term with this LISQL name; null if the graph does not have it.',
    type: 'Term',
    nullable: true,
    args: { lisql: t.arg.string({ required: true }) },
    async resolve(_, { lisql }, { lisqlVisit: visit }) {
      return shown(visit, await termNamed(visit, lisql));
    },
  }),
);

builder.objectType('Term', {
  description: 'A node of the graph, a class or a property.',
  interfaces: [Node],
  fields: (t) => ({
    id: t.id({ resolve: ({ visit, item }) => itemId(visit, item) }),
    kind: t.field({ type: TermKind, resolve: ({ item }) => item.termType }),
    value: t.string({
      description:
        "The IRI or the literal's text. For a blank node, a mark that only tells it from the others in its list.",
      resolve: ({ item }) => item.value,
    }),
    datatype: t.string({
      nullable: true,
      resolve: ({ item }) => (item.termType === 'Literal' ? item.datatype.value : null),
    }),
    language: t.string({
      nullable: true,
      resolve: ({ item }) => (item.termType === 'Literal' && item.language) || null,
    }),
    lisql: t.string({
      description: 'Its name in a query. A blank node has none.',
      nullable: true,
      resolve: ({ visit, item }) => (item.termType === 'BlankNode' ? null : printTerm(item, visit.names)),
    }),
    label: t.string({
      description:
        'Text for people, in the best of `languages` (by default, of Accept-Language) and then of the configured ones. ' +
        'An IRI without a label gets its local name, and a blank node a short description.',
      args: { languages: t.arg.stringList() },
      resolve: ({ visit, item }, { languages }) => visit.graph.label(item, visit.languages(languages)),
    }),
    statistics: t.field({
      description: 'Over the values that the chain reaches from this term. Null for a blank node.',
      type: Statistics,
      nullable: true,
      args: statisticsArgs(t.arg),
      resolve: ({ visit, item }, { of }) =>
        item.termType === 'BlankNode' ? null : shownStatistics(visit, named(item), of),
    }),
    measure: t.float({
      description: 'Null where it has none.',
      nullable: true,
      args: { of: t.arg.string({ required: true, description: 'A measure, such as `sum(track : length : ?) / 60`.' }) },
      resolve: ({ visit, item }, { of }) => measureOfTerm(visit, item, of),
    }),
    values: t.field({
      description:
        'Where a chain such as `birth : year : ?` leads from this term. For a blank node, null unless the chain ' +
        'leaves each blank node by a plain `p :`.',
      type: ['Term'],
      nullable: true,
      args: { feature: t.arg.string({ required: true }), first: t.arg.int({ required: true, defaultValue: 20 }) },
      async resolve({ visit, item }, { feature, first }) {
        return (await valuesOfTerm(visit, item, feature, first))?.map((value) => ({ visit, item: value }));
      },
    }),
  }),
});
