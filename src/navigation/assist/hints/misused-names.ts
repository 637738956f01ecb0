import { filterAsync } from '../../../collections.ts';
import { facetOf } from '../../../lisql/facets.ts';
import { type Focused, nodeAt } from '../../../lisql/focus.ts';
import { printTerm } from '../../../lisql/printer.ts';
import { ANY, and, instanceOf, inverse, type Query, type Restriction } from '../../../lisql/tree.ts';
import { hasVariables } from '../../../lisql/variables.ts';
import { iri, type NamedNode } from '../../../rdf/terms.ts';
import type { Visit } from '../../visit.ts';
import { code, contextOf, exists, replacedBy, type Slip } from './slip.ts';

const turned = (node: Query): Query =>
  node.kind === 'restriction' ? { ...node, property: inverse(node.property) } : node;

/**
 * `a Album and artist of Ann`. An empty answer alone is no sign of a slip. It takes a property that cannot start from
 * these nodes, or cannot lead to those, and that does both once it is turned round.
 */
export async function wrongDirection(visit: Visit, at: Focused, node: Restriction): Promise<Slip | undefined> {
  const { direction, opt } = node.property;
  if (direction === 'both' || opt || hasVariables(node)) return undefined;
  const context = contextOf(at);
  const open = { ...node, operand: ANY };
  const [starts, arrives, fitsTurned] = await Promise.all([
    exists(visit, and(context, open)),
    exists(visit, node),
    exists(visit, and(context, turned(node))),
  ]);
  if ((starts && arrives) || !fitsTurned) return undefined;
  const name = printTerm(iri(node.property.iri), visit.names);
  const withMarker = (isForward: boolean) => `${name} ${isForward ? ':' : 'of'}`;
  return {
    path: at.path,
    problem: `${code(withMarker(direction === 'forward'))} finds nothing here, as the property runs the other way.`,
    fixes: [{ mend: turned, meant: withMarker(direction !== 'forward') }],
  };
}

/** `artist : Band`, for `artist : a Band`. */
export async function nameAsValue(visit: Visit, at: Focused, name: NamedNode): Promise<Slip | undefined> {
  const context = contextOf(at);
  if (await exists(visit, and(context, nodeAt(at)))) return undefined;
  const roles = [instanceOf(name.value), facetOf('PROPERTY', name.value), facetOf('INVERSE', name.value)];
  const fitting = await filterAsync(roles, (role) => exists(visit, and(context, role)));
  const [first] = fitting;
  if (!first) return undefined;
  const role = first.kind === 'class' ? 'class' : 'property';
  return {
    path: at.path,
    problem: `${code(printTerm(name, visit.names))} alone stands for the ${role} itself, not for what has it.`,
    fixes: fitting.map((one) => replacedBy(visit, one)),
  };
}
