import { printTerm } from '../lisql/printer.ts';
import { valuesOfTerm } from '../navigation/term-values.ts';
import { builder } from './builder.ts';

const TermKind = builder.enumType('TermKind', {
  values: { IRI: { value: 'NamedNode' }, BLANK: { value: 'BlankNode' }, LITERAL: { value: 'Literal' } } as const,
});

builder.objectType('Term', {
  description: 'A node of the graph, a class or a property.',
  fields: (t) => ({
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
    values: t.field({
      description: 'Where a chain such as `birth : year : ?` leads from this term. Null for a blank node.',
      type: ['Term'],
      nullable: true,
      args: { feature: t.arg.string({ required: true }), first: t.arg.int({ required: true, defaultValue: 20 }) },
      async resolve({ visit, item }, { feature, first }) {
        if (item.termType === 'BlankNode') return null;
        return (await valuesOfTerm(visit, item, feature, first)).map((value) => ({ visit, item: value }));
      },
    }),
  }),
});
