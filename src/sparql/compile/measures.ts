// Measures as subqueries. Each statistic gives a row for each number that it takes in; the rows of all the statistics
// are put together by UNION, and grouped once. `where count(track : ?) > sum(hit : ?)` is, in outline:
//
//   SELECT ?x { { SELECT ?x (SUM(IF(?source = 0, 1, 0)) AS ?tracks) (SUM(IF(?source = 1, ?amount, 0)) AS ?hits) …
//                 { { rows of track : ? } UNION { rows of hit : ? } } GROUP BY ?x }
//               FILTER(… ?tracks > ?hits) }
//
// A node without any row is in no group, although its counts are 0. All such nodes have the same measure, which is known
// beforehand. If that passes the test, the subquery finds the nodes that fail it, and is negated.

import { uniqueBy } from '../../collections.ts';
import { GatewayError } from '../../errors.ts';
import { atRoot, framesOf, nodeAt, replace } from '../../lisql/focus.ts';
import { measureKey } from '../../lisql/key.ts';
import { aggregatesIn, COMPARERS, limitsOf, OPERATIONS } from '../../lisql/measures.ts';
import {
  type Aggregate,
  and,
  type Marked,
  type Measure,
  measuresOf,
  nodesOf,
  type Query,
  type Where,
} from '../../lisql/tree.ts';
import { xsd } from '../../rdf/vocabulary.ts';
import * as q from '../ast/syntax.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { exactTerm, returnsExactTerms } from '../dialects/exact-terms.ts';
import { amountOf, double } from '../expressions/amounts.ts';
import {
  type Figure,
  type FigureOf,
  figureOf,
  isFiniteNumber,
  isOwn,
  passesWhere,
} from '../expressions/calculations.ts';
import { opaque } from '../expressions/literal-tests.ts';
import { ALL_ROWS, distinctSubquery } from '../plan/joins/safe-shapes.ts';
import { plan } from '../plan/plan.ts';
import type { Candidates } from './candidates.ts';
import { type Atom, type Formula, isNode, isOneOf, isResource, passes } from './formula.ts';
import type { Lowering } from './lowering.ts';

/** The nodes to measure. */
export interface Subjects {
  /** The columns of the result. For the inner measure of `sum(track : ?, …)`, the album comes first, and then the track. */
  readonly keys: readonly q.Variable[];
  readonly node: q.Variable;
  /** What holds of the keys. */
  readonly formula: Formula;
}

/** The measure of a node that has no match for any statistic; NaN if it has none. */
function withoutMatches(measure: Measure): number {
  if (measure.kind === 'number') return Number(measure.value.value);
  if (measure.kind === 'aggregate') return measure.statistic === 'count' ? 0 : Number.NaN;
  return OPERATIONS[measure.operator](withoutMatches(measure.left), withoutMatches(measure.right));
}

function passesWithoutMatches(where: Where): boolean {
  const finite = (measure: Measure) => {
    const number = withoutMatches(measure);
    return Number.isFinite(number) ? number : Number.NaN;
  };
  return limitsOf(where).every(({ operator, other }) => COMPARERS[operator](finite(where.measure), finite(other)));
}

/** Refuses `where count(p : ?) > 1 or where count(q : ?) > 1` without `groupedUnions`. Ticked bars share one measure, and pass. */
export function checkAlternatives(alternatives: readonly Query[], dialect: Dialect): void {
  if (dialect.groupedUnions) return;
  const isGrouped = (node: Query): node is Where =>
    node.kind === 'where' && !measuresOf(node).flatMap(aggregatesIn).every(isOwn);
  const measures = alternatives.map((one) =>
    nodesOf(one)
      .filter(isGrouped)
      .map(({ measure }) => measureKey(measure)),
  );
  if (measures.filter((own) => own.length > 0).length < 2 || new Set(measures.flat()).size < 2) return;
  throw new GatewayError(
    'ENDPOINT_ERROR',
    'This endpoint can get "or" wrong between different measures. Ask for each apart, or use the index.',
  );
}

/** With `wanted` false, this lowers `not where …`. */
export function lowerWhere(
  lowering: Lowering,
  where: Where,
  x: q.Node,
  candidates: Candidates,
  wanted = true,
): Formula {
  const aggregates = measuresOf(where).flatMap(aggregatesIn);
  if (aggregates.every(isOwn)) return wanted ? [passes(x, where)] : [{ kind: 'not', body: [passes(x, where)] }];
  const wantsUnmatched = passesWithoutMatches(where) === wanted;
  // Without `negatedSubqueries`, every candidate gets a group instead.
  const isNegated = wantsUnmatched && lowering.context.dialect.negatedSubqueries;
  const keepsPassing = wanted !== isNegated;
  const pattern = (given: q.Node, own: Lowering): q.Pattern => {
    const { dialect } = own.context;
    // A rewrite may have put a constant in the place of x.
    const node = q.isVariable(given) ? given : own.fresh();
    const formula = q.isVariable(given) ? own.holds(candidates(), node) : [isOneOf(node, [given])];
    const grouping = new Grouping(own, { keys: [node], node, formula });
    const { groups, figures } = grouping.of(aggregates, wantsUnmatched && !isNegated);
    const condition = passesWhere(where, figures, dialect);
    const test = q.filter(opaque(keepsPassing ? condition : q.negate(condition), dialect));
    return distinctSubquery([node], [groups, test]);
  };
  const table: Atom = { kind: 'subquery', nodes: [x], pattern };
  if (!isNegated) return [table];
  lowering.require(['negation']);
  return [{ kind: 'not', body: [table] }];
}

/** One row for each of the subjects that has the measure: the keys, and the measure as `amount`. */
export function measuredRows(lowering: Lowering, measure: Measure, subjects: Subjects, amount: q.Variable): q.Select {
  const { dialect } = lowering.context;
  const needsAll = !Number.isNaN(withoutMatches(measure));
  const { groups, figures } = new Grouping(lowering, subjects).of(aggregatesIn(measure), needsAll);
  const { value, exists } = figureOf(measure, figures, dialect);
  const filters = exists === q.TRUE ? [] : [q.filter(opaque(exists, dialect))];
  return q.select([...subjects.keys, q.as(value, amount)], [groups, ...filters]);
}

/** What the rows of one statistic are, apart from the keys. */
interface Matches {
  readonly formula: Formula;
  readonly mark: q.Variable;
  /** The node before the last step to the mark. */
  readonly holder: q.Variable;
}

/** Writes one GROUP BY over the rows of some statistics. */
class Grouping {
  /** The number that a row adds to its statistic. */
  private readonly amount: q.Variable;
  /** The position of the row's statistic in the list. */
  private readonly source: q.Variable;
  /** A limit that cuts nothing. It keeps an engine without `isolatedSubqueries` from moving filters into a subquery. */
  private readonly fence: number | undefined;

  constructor(
    private readonly lowering: Lowering,
    private readonly subjects: Subjects,
  ) {
    this.amount = lowering.fresh();
    this.source = lowering.fresh();
    this.fence = lowering.context.dialect.isolatedSubqueries ? undefined : ALL_ROWS;
  }

  /** With `needsAll`, there is a group for every subject, even one that has no match. */
  of(all: readonly Aggregate[], needsAll: boolean): { groups: q.Pattern; figures: FigureOf } {
    const { keys } = this.subjects;
    const aggregates = uniqueBy(all, measureKey);
    const sources = [...aggregates.map((one) => this.rowsOf(one)), ...(needsAll ? [this.oneRowEach()] : [])];
    const columns: ReturnType<typeof q.as>[] = [];
    const column = (expression: q.Expression) => {
      const name = this.lowering.fresh();
      columns.push(q.as(expression, name));
      return name;
    };
    const figures = new Map(
      aggregates.map((one, i) => [measureKey(one), this.figure(one, sources.length > 1 ? i : undefined, column)]),
    );
    const numbered = (rows: q.Select, i: number) => [
      q.subquery(q.select([...keys, this.amount, q.as(q.integer(i), this.source)], [q.subquery(rows)])),
    ];
    const rows = sources.length > 1 ? [q.union(sources.map(numbered))] : sources.map(q.subquery);
    return {
      groups: q.subquery(q.select([...keys, ...columns], rows, { groupBy: keys, limit: this.fence })),
      figures: (aggregate) => figures.get(measureKey(aggregate)) as Figure,
    };
  }

  /** `source` tells its rows from those of others, if there are any. `column` selects an aggregate under a new name. */
  private figure(
    { statistic }: Aggregate,
    source: number | undefined,
    column: (of: q.Expression) => q.Variable,
  ): Figure {
    const own = (value: q.Expression, otherwise: q.Expression) =>
      source === undefined ? value : q.choose(q.call('=', this.source, q.integer(source)), value, otherwise);
    const count = column(source === undefined ? q.count() : q.aggregate('sum', own(q.integer(1), q.integer(0))));
    const exists = q.call('>', count, q.integer(0));
    const sum = () => column(q.aggregate('sum', own(this.amount, double(0))));
    switch (statistic) {
      case 'count':
        return { value: q.cast(xsd.double, count), exists: q.TRUE };
      case 'sum':
        return { value: sum(), exists };
      case 'mean':
        return { value: q.call('/', sum(), q.choose(exists, count, q.integer(1))), exists };
      case 'min':
      case 'max': {
        const neverChosen = double(statistic === 'min' ? Number.MAX_VALUE : -Number.MAX_VALUE);
        const end = column(q.aggregate(statistic, own(this.amount, neverChosen)));
        return { value: source === undefined ? end : q.choose(exists, end, double(0)), exists };
      }
    }
  }

  private oneRowEach(): q.Select {
    const { keys, node, formula } = this.subjects;
    return q.select([...keys, q.as(double(0), this.amount)], [this.distinct([...formula, isNode(node)], keys)]);
  }

  /** The keys and an amount, for each number that the statistic takes in. */
  private rowsOf({ statistic, over, each }: Aggregate): q.Select {
    const { lowering, amount } = this;
    const { keys } = this.subjects;
    const { formula, mark, holder } = this.matchesOf(over);
    const besideKeys = (...variables: q.Variable[]) => uniqueBy([...keys, ...variables], ({ value }) => value);
    if (each) {
      const measured = measuredRows(lowering, each, { keys: besideKeys(mark), node: mark, formula }, amount);
      return q.select([...keys, amount], [q.subquery(measured)]);
    }
    if (statistic === 'count') {
      return q.select([...keys, q.as(double(1), amount)], [this.distinct(formula, besideKeys(mark), mark)]);
    }
    const columns = statistic === 'sum' || statistic === 'mean' ? besideKeys(holder, mark) : besideKeys(mark);
    const numbers = this.distinct([...formula, passes(mark, { kind: 'amount' })], columns, mark);
    const read = q.select([...keys, q.as(amountOf(mark), amount)], [numbers]);
    return q.select([...keys, amount], [q.subquery(read), q.filter(isFiniteNumber(amount))]);
  }

  /** The mark and its holder become variables of the class: `track : length : ?` is `track : (?H and length : ?M)`. */
  private matchesOf(marked: Marked): Matches {
    const { lowering } = this;
    const { node, formula } = this.subjects;
    let { query } = marked;
    const variableAt = (depth: number): q.Variable => {
      const frames = framesOf(marked).slice(0, depth);
      if (frames.every(({ parent }) => parent.kind !== 'restriction')) return node;
      const own = lowering.fresh();
      const at = { query, path: marked.path.slice(0, depth) };
      query = replace(at, atRoot(and(nodeAt(at), lowering.standingFor(own)))).query;
      return own;
    };
    // The deeper one comes first, as adding it does not change the path to the other.
    const mark = variableAt(marked.path.length);
    const lastStep = framesOf(marked).findLastIndex(({ parent }) => parent.kind === 'restriction');
    const holder = variableAt(Math.max(lastStep, 0));
    return { formula: [...formula, isNode(node), ...lowering.holds(query, node)], mark, holder };
  }

  /** `literal` may be a literal. An engine that keeps values must be made to tell `1` from `1.0` there. */
  private distinct(formula: Formula, wanted: readonly q.Variable[], literal?: q.Variable): q.Pattern {
    const { lowering } = this;
    const { dialect } = lowering.context;
    const patterns = plan({ formula, bound: new Set(), wanted }, lowering);
    const isExact = !literal || returnsExactTerms(dialect) || isResource(literal, formula);
    const spelledOut = isExact ? [] : [q.as(exactTerm(literal, dialect), lowering.fresh())];
    return q.subquery(q.select([...wanted, ...spelledOut], patterns, { distinct: true, limit: this.fence }));
  }
}
