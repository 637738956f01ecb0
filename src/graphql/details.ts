// The fields of a term that an item's page shows.
import type { PropertyValues as Row } from '../graph/answers.ts';
import { isDeprecated } from '../navigation/details/deprecation.ts';
import { imageOf } from '../navigation/details/image.ts';
import { type Location as Degrees, locationOf } from '../navigation/details/location.ts';
import { firstValues, propertiesOf } from '../navigation/details/properties.ts';
import { descriptionOf } from '../navigation/details/texts.ts';
import { typesOf } from '../navigation/details/types.ts';
import type { Visit } from '../navigation/visit.ts';
import { iri } from '../rdf/terms.ts';
import { builder } from './builder.ts';

const Location = builder.objectRef<Degrees>('Location').implement({
  fields: (t) => ({ latitude: t.exposeFloat('latitude'), longitude: t.exposeFloat('longitude') }),
});

const PropertyValues = builder.objectRef<{ visit: Visit; row: Row }>('PropertyValues').implement({
  fields: (t) => ({
    property: t.field({ type: 'Term', resolve: ({ visit, row }) => ({ visit, item: iri(row.property) }) }),
    count: t.field({ type: 'Count', resolve: ({ row }) => row.count }),
    complete: t.boolean({
      description: 'False if `values` are the first of only some of them, as when an endpoint has too many to sort.',
      resolve: ({ row }) => row.isComplete(),
    }),
    values: t.field({
      description: 'In value order.',
      type: ['Term'],
      args: { first: t.arg.int({ required: true, defaultValue: 20 }) },
      resolve: async ({ visit, row }, { first }) =>
        (await firstValues(visit, row, first)).map((item) => ({ visit, item })),
    }),
  }),
});

builder.objectFields('Term', (t) => ({
  types: t.field({
    description: 'Its most specific classes.',
    type: ['Term'],
    nullable: true,
    resolve: async ({ visit, item }) => (await typesOf(visit, item)).map((type) => ({ visit, item: type })),
  }),
  description: t.string({
    description: 'From skos:definition, rdfs:comment, dcterms:description and the like, chosen as a label is.',
    nullable: true,
    args: { languages: t.arg.stringList() },
    resolve: ({ visit, item }, { languages }) => descriptionOf(visit, item, visit.languages(languages)),
  }),
  image: t.string({
    description: 'The http or https URL of its picture. The gateway never fetches it.',
    nullable: true,
    resolve: ({ visit, item }) => imageOf(visit, item),
  }),
  deprecated: t.boolean({
    description: 'By owl:deprecated, or the like.',
    nullable: true,
    resolve: ({ visit, item }) => isDeprecated(visit, item),
  }),
  location: t.field({
    description:
      'From a latitude and a longitude, or from a geometry in WKT, GeoJSON or GML, on itself or on its geometry. ' +
      'Of an area or a bounding box it is the middle.',
    type: Location,
    nullable: true,
    resolve: ({ visit, item }) => locationOf(visit, item),
  }),
  properties: t.field({
    description:
      'All that is stated of it or, with `inverse`, that points to it, which is null for a blank node. ' +
      'An rdf:List or rdf:Seq is given as its members, in order.',
    type: [PropertyValues],
    nullable: true,
    args: {
      inverse: t.arg.boolean({ required: true, defaultValue: false }),
      first: t.arg.int({ required: true, defaultValue: 100 }),
    },
    resolve: async ({ visit, item }, options) =>
      (await propertiesOf(visit, item, options))?.map((row) => ({ visit, row })),
  }),
}));
