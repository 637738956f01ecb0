import { iri } from '../rdf/terms.ts';
import { rdf } from '../rdf/vocabulary.ts';
import { type Focused, type Frame, framesOf, nodeAt } from './focus.ts';
import { ANY, and, inverse, named, or, property, type Query, type Restriction, restriction } from './tree.ts';

/**
 * The class whose members are the items at the focus: the query restated from there, context first, without each
 * `not` above the focus and the other alternatives of each `or`. All that follows parsing works on this class, and so
 * knows nothing of foci. On the way down to the focus, each `and` adds its other operands to the context, and each
 * restriction is turned round. With the focus in square brackets:
 *
 *   a Film and director : [born : France]           gives  (director of a Film) and born : France
 *   a Film and not director : (Ann or [died : ?])   gives  (director of a Film) and died : ?
 */
export function classAt(focused: Focused): Query {
  return and(framesOf(focused).reduce(descend, ANY), nodeAt(focused));
}

/** Given what is known of the parent's node, what is known of the child's. */
function descend(context: Query, { parent, position }: Frame): Query {
  if (parent.kind === 'and') return and(context, ...parent.operands.toSpliced(position, 1));
  if (parent.kind !== 'restriction') return context;
  if (parent.qualifier && position === 0) return statement(context, parent);
  return { ...parent, property: inverse(parent.property), operand: context };
}

function statement(context: Query, { property: { iri: predicate, direction }, operand }: Restriction): Query {
  const ends = (subject: Query, object: Query) =>
    and(restriction(property(rdf.subject), subject), restriction(property(rdf.object), object));
  const [forward, backward] = [ends(context, operand), ends(operand, context)];
  const oriented = { forward, inverse: backward, both: or(forward, backward) }[direction];
  return and(restriction(property(rdf.predicate), named(iri(predicate))), oriented);
}
