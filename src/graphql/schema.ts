import type { GraphQLSchema } from 'graphql';
import { builder } from './builder.ts';
import './assist.ts';
import './dataset.ts';
import './details.ts';
import './focus.ts';
import './linked.ts';
import './match.ts';
import './ontology.ts';
import './place.ts';
import './term.ts';
import './transformation.ts';

/** Its resolvers need a `Context`. */
export function createSchema(): GraphQLSchema {
  return builder.toSchema();
}
