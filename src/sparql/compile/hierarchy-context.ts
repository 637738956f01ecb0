import type { Hierarchy } from '../../ontology/hierarchy.ts';
import type { Context } from './context.ts';

/** A longer list of subclasses is left to a property path. */
const MAX_LISTED = 300;

/** Without `classes`, the endpoint follows their hierarchy itself. */
export function contextWith(
  { dialect, vocabulary, textIndex }: Pick<Context, 'dialect' | 'vocabulary' | 'textIndex'>,
  classes: Hierarchy | undefined,
  properties: Hierarchy,
): Context {
  return {
    dialect,
    vocabulary,
    textIndex,
    subproperties: (iri) => [...properties.below(iri)].sort(),
    subclasses(iri) {
      const below = classes?.below(iri);
      return below && below.size <= MAX_LISTED ? [...below].sort() : undefined;
    },
  };
}
