import { uniqueBy } from '../../../collections.ts';
import { facetOf } from '../../../lisql/facets.ts';
import { type Focused, nodeAt } from '../../../lisql/focus.ts';
import { printTerm } from '../../../lisql/printer.ts';
import {
  ANY,
  and,
  instanceOf,
  named,
  or,
  property,
  type Query,
  type Restriction,
  restriction,
} from '../../../lisql/tree.ts';
import { iri, type NamedNode, readableName } from '../../../rdf/terms.ts';
import { OWL, RDFS } from '../../../rdf/vocabulary.ts';
import type { Visit } from '../../visit.ts';
import { type NearName, nearFacets, nearNodes } from './near-names.ts';
import { code, contextOf, exists, type Fix, replacedBy, restrictionAbove, type Slip } from './slip.ts';

const MAX_FIXES = 4;

/** What must have items for the node's name to be in use in that role. Undefined if it has no name. */
function useOfName(node: Query): Query | undefined {
  if (node.kind === 'class') return node;
  if (node.kind === 'term') return node.term.termType === 'NamedNode' ? node : undefined;
  // A property that is qualified may occur in reified statements only.
  return node.kind === 'restriction' && !node.qualifier ? facetOf('PROPERTY', node.property.iri) : undefined;
}

/** Whether the node in focus has a name that the graph does not use in that role. */
export async function hasUnknownName(visit: Visit, at: Focused | undefined): Promise<boolean> {
  const use = at && useOfName(nodeAt(at));
  return use !== undefined && !(await exists(visit, use));
}

/** For a node whose name the graph does not use in that role. */
export async function unknownName(visit: Visit, at: Focused): Promise<Slip | undefined> {
  const node = nodeAt(at);
  const context = contextOf(at);
  let slip: Omit<Slip, 'path'> | undefined;
  if (node.kind === 'class') slip = await unknownClass(visit, iri(node.iri), context);
  if (node.kind === 'restriction') slip = await unknownProperty(visit, node, context);
  if (node.kind === 'term' && node.term.termType === 'NamedNode') slip = await unknownTerm(visit, node.term, at);
  return slip && { ...slip, path: at.path, fixes: uniqueBy(slip.fixes, ({ meant }) => meant).slice(0, MAX_FIXES) };
}

const isExact = ({ typos }: NearName) => typos === 0;
const asProperty = (name: string) => [facetOf('PROPERTY', name), facetOf('INVERSE', name)];

async function unknownClass(visit: Visit, name: NamedNode, context: Query) {
  const [near, isProperty, isNode] = await Promise.all([
    nearFacets(visit, readableName(name.value), context, 'CLASS'),
    exists(visit, facetOf('PROPERTY', name.value)),
    exists(visit, named(name)),
  ]);
  const classes = (names: readonly NearName[]) => names.map(({ term }) => instanceOf(term.value));
  const written = code(printTerm(name, visit.names));
  // "an artist" is what an `artist` link leads to.
  const otherRoles = isProperty ? asProperty(name.value).reverse() : [];
  if (isNode && !isProperty && !(await isDeclaredClass(visit, name))) otherRoles.push(named(name));
  const meant = [...classes(near.filter(isExact)), ...otherRoles, ...(isNode ? [] : classes(near))];
  return {
    problem: isProperty ? `${written} is a property, not a class.` : `Nothing in the graph is of the class ${written}.`,
    fixes: meant.map((one) => replacedBy(visit, one)),
  };
}

/** A class that has no members is still no value that could have been meant. */
function isDeclaredClass(visit: Visit, name: NamedNode): Promise<boolean> {
  const { type, subClassOf } = visit.view.vocabulary;
  const declarations = [`${RDFS}Class`, `${OWL}Class`].map((kind) => restriction(property(type), named(iri(kind))));
  return exists(visit, and(named(name), or(restriction(property(subClassOf, 'both')), ...declarations)));
}

async function unknownProperty(visit: Visit, node: Restriction, context: Query) {
  const name = node.property.iri;
  const kind = node.property.direction === 'inverse' ? 'INVERSE' : 'PROPERTY';
  const [near, isClass] = await Promise.all([
    nearFacets(visit, readableName(name), context, kind),
    exists(visit, instanceOf(name)),
  ]);
  const renamed = ({ term }: NearName): Fix => ({
    mend: (one) => (one.kind === 'restriction' ? { ...one, property: { ...one.property, iri: term.value } } : one),
    meant: printTerm(term, visit.names),
  });
  const asClass = isClass && node.operand.kind === 'any' ? [replacedBy(visit, instanceOf(name))] : [];
  const written = code(printTerm(iri(name), visit.names));
  return {
    problem: isClass ? `${written} is a class, not a property.` : `Nothing in the graph has the property ${written}.`,
    fixes: [...near.filter(isExact).map(renamed), ...asClass, ...near.map(renamed)],
  };
}

async function unknownTerm(visit: Visit, name: NamedNode, at: Focused) {
  const text = readableName(name.value);
  const context = contextOf(at);
  const [nodes, classes, isProperty] = await Promise.all([
    nearNodes(visit, text, context),
    nearFacets(visit, text, context, 'CLASS'),
    exists(visit, facetOf('PROPERTY', name.value)),
  ]);
  // The rest of the query may be too narrow, or have slips of its own. A search of all nodes is the last resort.
  const above = restrictionAbove(at);
  const linked = above && restriction(property(above.property.iri, 'both'));
  const wider = linked && (await exists(visit, linked)) ? linked : ANY;
  const isFound = nodes.length + classes.length > 0 || isProperty;
  const elsewhere = isFound || context.kind === 'any' ? [] : await nearNodes(visit, text, wider);
  const candidates = [
    ...classes.map(({ term, typos }) => ({ typos, meant: instanceOf(term.value) })),
    ...[...nodes, ...elsewhere].map(({ term, typos }) => ({ typos, meant: named(term) })),
  ].sort((a, b) => a.typos - b.typos);
  const meant = [...(isProperty ? asProperty(name.value) : []), ...candidates.map((candidate) => candidate.meant)];
  const written = code(printTerm(name, visit.names));
  return {
    problem: isProperty ? `${written} is a property, not a value.` : `The graph has nothing named ${written}.`,
    fixes: meant.map((one) => replacedBy(visit, one)),
  };
}
