import factory from '@rdfjs/data-model';
import type { Variable } from '@rdfjs/types';
import type { Expression, Ordering, Pattern, PropertyPath, SelectQuery, Triple, VariableExpression } from 'sparqljs';
import { iri, literal, type NamedNode, type NamedTerm } from '../../rdf/terms.ts';
import { xsd } from '../../rdf/vocabulary.ts';

export type { Expression, Ordering, Pattern, Variable };
export type Select = SelectQuery;
export type Node = Variable | NamedTerm;
export type Predicate = NamedNode | Variable | PropertyPath;

/** Stands in no graph. */
export const NOTHING = iri('urn:lisql-gateway:none');

export const variable = (name: string): Variable => factory.variable(name);
export const isVariable = (node: Node): node is Variable => node.termType === 'Variable';
export const integer = (value: number): NamedTerm => literal(String(value), xsd.integer);

export function path(pathType: '|' | '/' | '^' | '*' | '+' | '?', ...items: Predicate[]): Predicate {
  const [only] = items;
  if (only && items.length === 1 && (pathType === '|' || pathType === '/')) return only;
  return { type: 'path', pathType, items } as PropertyPath;
}

export function triple(subject: Node, predicate: Predicate | string, object: Node): Pattern {
  const verb = typeof predicate === 'string' ? iri(predicate) : predicate;
  return { type: 'bgp', triples: [{ subject, predicate: verb, object } as Triple] };
}

export const group = (patterns: Pattern[]): Pattern => ({ type: 'group', patterns });
export const optional = (patterns: Pattern[]): Pattern => ({ type: 'optional', patterns });
export const minus = (patterns: Pattern[]): Pattern => ({ type: 'minus', patterns });
export const filter = (expression: Expression): Pattern => ({ type: 'filter', expression });
export const bind = (expression: Expression, to: Variable): Pattern => ({ type: 'bind', expression, variable: to });
export const subquery = (query: Select): Pattern => group([query]);

export function union(branches: Pattern[][]): Pattern {
  return { type: 'union', patterns: branches.map(group) };
}

export const branchesOf = ({ patterns }: { patterns: Pattern[] }): Pattern[][] =>
  patterns.map((branch) => (branch.type === 'group' ? branch.patterns : [branch]));

/** Moves the filters beside a lone UNION into its branches. Each of those must bind all that the filters read. */
export function withFiltersInside(patterns: Pattern[]): Pattern[] {
  const [only, ...others] = patterns.filter(({ type }) => type !== 'filter');
  if (only?.type !== 'union' || others.length > 0) return patterns;
  const filters = patterns.filter((pattern) => pattern !== only);
  return [union(branchesOf(only).map((branch) => withFiltersInside([...branch, ...filters])))];
}

/** There must be at least one row: the generator cannot write an empty table. */
export function values(variables: readonly Variable[], rows: readonly (readonly NamedTerm[])[]): Pattern {
  const entries = (row: readonly NamedTerm[]) => variables.map(({ value }, i) => [`?${value}`, row[i]]);
  return { type: 'values', values: rows.map((row) => Object.fromEntries(entries(row))) };
}

export const valuesOf = (of: Variable, terms: readonly NamedTerm[]): Pattern =>
  values(
    [of],
    terms.map((term) => [term]),
  );

export function call(operator: string, ...args: (Expression | string)[]): Expression {
  return { type: 'operation', operator, args: args.map((arg) => (typeof arg === 'string' ? literal(arg) : arg)) };
}

export const cast = (datatype: string, value: Expression): Expression =>
  ({ type: 'functionCall', function: iri(datatype), args: [value] }) as Expression;

export const choose = (condition: Expression, ifTrue: Expression, ifFalse: Expression): Expression =>
  call('if', condition, ifTrue, ifFalse);

export const hasDatatype = (x: Expression, datatypes: readonly string[]): Expression =>
  some(...datatypes.map((datatype) => call('=', call('datatype', x), iri(datatype))));

/** Comparisons, because not every engine takes a boolean constant for a condition. */
export const TRUE = call('=', integer(1), integer(1));
export const FALSE = call('=', integer(1), integer(0));

/** A balanced tree: the generator drops a third argument, and engines recurse on a long chain. */
function connect(operator: string, operands: readonly Expression[], empty: Expression): Expression {
  if (operands.length <= 1) return operands[0] ?? empty;
  const half = Math.ceil(operands.length / 2);
  return call(
    operator,
    connect(operator, operands.slice(0, half), empty),
    connect(operator, operands.slice(half), empty),
  );
}

export function all(...operands: Expression[]): Expression {
  const open = operands.filter((one) => one !== TRUE);
  return open.includes(FALSE) ? FALSE : connect('&&', open, TRUE);
}

export function some(...operands: Expression[]): Expression {
  const open = operands.filter((one) => one !== FALSE);
  return open.includes(TRUE) ? TRUE : connect('||', open, FALSE);
}

export const exists = (patterns: Pattern[]): Expression => ({
  type: 'operation',
  operator: 'exists',
  args: [group(patterns)],
});

export function negate(expression: Expression): Expression {
  if (expression === TRUE || expression === FALSE) return expression === TRUE ? FALSE : TRUE;
  if ('operator' in expression && expression.operator === 'exists') return { ...expression, operator: 'notexists' };
  if ('operator' in expression && expression.operator === '!') return expression.args[0] as Expression;
  return call('!', expression);
}

export const as = (expression: Expression, name: Variable): VariableExpression => ({ expression, variable: name });

export function count(of?: Variable): Expression {
  const expression = of ?? { termType: 'Wildcard', value: '*' };
  return { type: 'aggregate', aggregation: 'count', distinct: of !== undefined, expression } as Expression;
}

export const aggregate = (aggregation: 'sum' | 'avg' | 'min' | 'max', expression: Expression): Expression =>
  ({ type: 'aggregate', aggregation, distinct: false, expression }) as Expression;

interface Modifiers {
  readonly distinct?: boolean;
  readonly groupBy?: readonly Variable[];
  readonly order?: Ordering[];
  readonly limit?: number;
  readonly offset?: number;
}

export function select(
  variables: readonly (Variable | VariableExpression)[],
  where: Pattern[],
  { groupBy, offset, ...modifiers }: Modifiers = {},
): Select {
  return {
    type: 'query',
    queryType: 'SELECT',
    prefixes: {},
    variables: [...variables],
    where,
    group: groupBy?.map((expression) => ({ expression })),
    offset: offset || undefined,
    ...modifiers,
  };
}

/** The variables that the queries select, each once. */
export function columnsOf(...queries: Select[]): Variable[] {
  const columns = queries.flatMap(({ variables }) => [...variables]);
  return [...new Set(columns.map((one) => ('variable' in one ? one.variable : one).value))].map(variable);
}
