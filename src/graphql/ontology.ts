import { facetEdges, ontologyClasses } from '../navigation/ontology.ts';
import type { Visit } from '../navigation/visit.ts';
import type { FacetEdge } from '../ontology/owl/facet-graph.ts';
import { iri } from '../rdf/terms.ts';
import { builder, shown } from './builder.ts';

const Quantifier = builder.enumType('Quantifier', {
  values: {
    EXISTENTIAL: { description: 'Every member has such a value.' },
    UNIVERSAL: { description: 'A member has only such values, if any.' },
  },
});

const FacetGraphEdge = builder.objectRef<FacetEdge & { visit: Visit }>('FacetGraphEdge').implement({
  description: 'What the ontology says of the members of a class. Unlike a Feature, it promises no items.',
  fields: (t) => ({
    property: t.field({ type: 'Term', resolve: ({ visit, role }) => ({ visit, item: iri(role.iri) }) }),
    inverse: t.boolean({ description: 'Whether the members are its objects.', resolve: ({ role }) => role.inverse }),
    quantifier: t.expose('quantifier', { type: Quantifier }),
    valueClass: t.field({
      description: 'The class or datatype of the values, if the ontology names one.',
      type: 'Term',
      nullable: true,
      resolve: ({ visit, valueClass }) => (valueClass === undefined ? null : { visit, item: iri(valueClass) }),
    }),
    value: t.field({
      description: 'The value itself, if the ontology fixes it.',
      type: 'Term',
      nullable: true,
      resolve: ({ visit, value }) => shown(visit, value),
    }),
  }),
});

const Ontology = builder.objectRef<Visit>('Ontology').implement({
  description: 'The RDFS and OWL axioms in the graph, which can be browsed even where there is no data yet.',
  fields: (t) => ({
    classes: t.field({
      type: ['Term'],
      nullable: true,
      resolve: async (visit) => (await ontologyClasses(visit)).map((name) => ({ visit, item: iri(name) })),
    }),
    facetGraph: t.field({
      description: 'The properties and value classes that the axioms give a class, inherited ones included.',
      type: [FacetGraphEdge],
      nullable: true,
      args: { class: t.arg.string({ required: true, description: 'A name as in LISQL.' }) },
      resolve: async (visit, args) => (await facetEdges(visit, args.class)).map((edge) => ({ ...edge, visit })),
    }),
  }),
});

builder.queryField('ontology', (t) => t.field({ type: Ontology, resolve: (_, __, context) => context.lisqlVisit }));
