import {
  ANY,
  and,
  childrenOf,
  named,
  or,
  property,
  type Query,
  type Restriction,
  restriction,
  withChildren,
} from '../../lisql/tree.ts';
import { positiveVariables, variablesOf } from '../../lisql/variables.ts';
import { iri } from '../../rdf/terms.ts';
import { rdf } from '../../rdf/vocabulary.ts';

/** The names of the variables that have values. */
export type Bound = Pick<ReadonlySet<string>, 'has'>;

/** The same class, with each qualified restriction spelled out as steps to its reified statement and on from there. */
export function withoutQualifiers(query: Query): Query {
  const children = childrenOf(query);
  const rewritten = children.map(withoutQualifiers);
  const same = rewritten.every((child, i) => child === children[i]) ? query : withChildren(query, rewritten);
  if (same.kind !== 'restriction' || !same.qualifier) return same;
  const through = (near: string, far: string) =>
    restriction(property(near, 'inverse'), and(statementsOf(same), restriction(property(far), same.operand)));
  const { direction } = same.property;
  if (direction === 'forward') return through(rdf.subject, rdf.object);
  if (direction === 'inverse') return through(rdf.object, rdf.subject);
  return or(through(rdf.subject, rdf.object), through(rdf.object, rdf.subject));
}

/** The reified statements that a qualified restriction may go through. */
export function statementsOf({ property: { iri: predicate }, qualifier = ANY }: Restriction): Query {
  return and(restriction(property(rdf.predicate), named(iri(predicate))), qualifier);
}

/** Whether the variable gets a value whichever alternatives are chosen. */
export function alwaysBinds(query: Query, name: string): boolean {
  if (query.kind === 'variable') return query.name === name;
  if (query.kind === 'not') return false;
  const binds = (child: Query) => alwaysBinds(child, name);
  return query.kind === 'or' ? query.operands.every(binds) : childrenOf(query).some(binds);
}

/** The variables without a value that tie conjuncts together. One that stands only under negations is local to each. */
export function sharedVariables(conjuncts: readonly Query[], bound: Bound): string[] {
  const variables = conjuncts.map(variablesOf);
  const isShared = (name: string) => variables.filter((names) => names.has(name)).length > 1;
  return [...new Set(conjuncts.flatMap(positiveVariables))].filter((name) => !bound.has(name) && isShared(name));
}

/** Groups conjuncts so that no two groups share one of the variables. Each group can be evaluated by itself. */
export function independentGroups(conjuncts: readonly Query[], shared: readonly string[]): Query[] {
  if (shared.length === 0) return [...conjuncts];
  const variables = conjuncts.map(variablesOf);
  let groups = conjuncts.map((_, position) => [position]);
  for (const name of shared) {
    const hasIt = (group: number[]) => group.some((position) => variables[position]?.has(name));
    const merged = groups.filter(hasIt).flat();
    groups = [...groups.filter((group) => !hasIt(group)), merged.sort((a, b) => a - b)];
  }
  return groups.map((group) => and(...group.map((position) => conjuncts[position] as Query)));
}

/** A class with all the members of this one, and maybe more, in which only bound variables remain. */
export function relaxed(query: Query, bound: Bound): Query {
  if ([...variablesOf(query)].every((name) => bound.has(name))) return query;
  if (query.kind === 'variable' || query.kind === 'not') return ANY;
  return withChildren(
    query,
    childrenOf(query).map((child) => relaxed(child, bound)),
  );
}

/**
 * For a variable that only some choices of alternatives bind: classes whose union is this one, made by choosing within
 * the first `or` that has it. Alternatives that treat the variable alike stay together, which keeps the classes few.
 */
export function choicesFor(query: Query, name: string): Query[] {
  const mayBind = (part: Query) => positiveVariables(part).includes(name);
  if (query.kind === 'or') {
    const always = query.operands.filter((operand) => alwaysBinds(operand, name));
    const never = query.operands.filter((operand) => !mayBind(operand));
    const sometimes = query.operands.filter((operand) => mayBind(operand) && !always.includes(operand));
    return [...[always, never].filter((alike) => alike.length > 0).map((alike) => or(...alike)), ...sometimes];
  }
  const children = childrenOf(query);
  const position = children.findIndex(mayBind);
  return choicesFor(children[position] as Query, name).map((choice) =>
    withChildren(query, children.with(position, choice)),
  );
}
