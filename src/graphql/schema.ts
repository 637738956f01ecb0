import type { GraphQLSchema } from 'graphql';
import type { Navigator } from '../navigation/visit.ts';
import { builder } from './builder.ts';
import './assist.ts';
import './dataset.ts';
import './details.ts';
import './focus.ts';
import './ontology.ts';
import './place.ts';
import './term.ts';
import './transformation.ts';

/** Without a navigator, the schema can be printed but not executed. */
export function createSchema(navigator?: Navigator): GraphQLSchema {
  return builder.toSchema({ extensions: { lisqlNavigator: navigator } });
}
