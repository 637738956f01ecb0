// The queries inside a `where` have no foci, but can have slips. Here each of their nodes is given a query to be examined
// in: `trakc` in `a Album and where count(trakc : ?) > 1` is examined as in `a Album and trakc : ?`.
import { atRoot, type Focused, join, nodeAt, type Path, pathsOf, replace } from '../../../lisql/focus.ts';
import { markedFrom } from '../../../lisql/marks.ts';
import { aggregatesIn } from '../../../lisql/measures.ts';
import {
  ANY,
  childrenOf,
  isJunction,
  type Marked,
  type Measure,
  measuresOf,
  operandsIn,
  type Query,
  type Where,
} from '../../../lisql/tree.ts';
import { contextOf, type Slip } from './slip.ts';

/** Where a node is. If it is inside a `where`, the path leads to that. */
export interface Site {
  readonly path: Path;
  readonly inside?: Inside;
}

/** The position of a statistic among all those of a `where`, and a site in its query. */
interface Inside {
  readonly statistic: number;
  readonly site: Site;
}

/** The query of a statistic, and the class of the nodes that it is asked of. */
interface Asked {
  readonly over: Marked;
  readonly of: Query;
}

function askedIn(measures: readonly Measure[], of: Query): Asked[] {
  return measures
    .flatMap(aggregatesIn)
    .flatMap(({ over, each }) => [{ over, of }, ...(each ? askedIn([each], markedFrom(of, over)) : [])]);
}

/** In the order of the text. */
export function sitesOf(query: Query): Site[] {
  return pathsOf(query).flatMap((path) => {
    const node = nodeAt({ query, path });
    if (node.kind === 'any' || isJunction(node)) return [];
    const asked = node.kind === 'where' ? askedIn(measuresOf(node), ANY) : [];
    const inner = asked.flatMap(({ over }, statistic) =>
      sitesOf(over.query).map((site) => ({ path, inside: { statistic, site } })),
    );
    return [{ path }, ...inner];
  });
}

/** A restriction that is mended into a class loses its operand. */
export function hasPath({ query, path }: Focused): boolean {
  return path.reduce<Query | undefined>((node, position) => node && childrenOf(node)[position], query) !== undefined;
}

/** The node in focus, in a query without a `where` around it. `of` is what the whole query is asked of. */
export function focusAt(query: Query, { path, inside }: Site, of: Query = ANY): Focused | undefined {
  if (!hasPath({ query, path })) return undefined;
  const at = join('and', operandsIn('and', of), { query, path }, []);
  const node = nodeAt(at);
  if (!inside) return at;
  const asked = node.kind === 'where' ? askedIn(measuresOf(node), contextOf(at))[inside.statistic] : undefined;
  return asked && focusAt(asked.over.query, inside.site, asked.of);
}

/** Turns a slip that was found by `focusAt` into one of the query itself. */
export function slipAt({ path, inside }: Site, slip: Slip): Slip {
  const fixes = slip.fixes.map(({ mend, meant }) => ({ meant, mend: mending(inside, mend) }));
  return { ...slip, path, fixes };
}

type Mend = (node: Query) => Query;

function mending(inside: Inside | undefined, mend: Mend): Mend {
  if (!inside) return mend;
  const { statistic, site } = inside;
  const mendOver = (over: Marked): Marked => {
    const at = { query: over.query, path: site.path };
    const mended = { ...over, query: replace(at, atRoot(mending(site.inside, mend)(nodeAt(at)))).query };
    // `count(Album : ?)` becomes `count([a Album])`.
    return hasPath(mended) ? mended : { ...mended, path: site.path };
  };
  return (node) => (node.kind === 'where' ? withStatistic(node, statistic, mendOver) : node);
}

function withStatistic(where: Where, position: number, change: (over: Marked) => Marked): Where {
  let passed = 0;
  const visit = (measure: Measure): Measure => {
    if (measure.kind === 'number') return measure;
    if (measure.kind === 'arithmetic') return { ...measure, left: visit(measure.left), right: visit(measure.right) };
    const over = passed++ === position ? change(measure.over) : measure.over;
    return { ...measure, over, ...(measure.each && { each: visit(measure.each) }) };
  };
  const { test } = where;
  const measure = visit(where.measure);
  return { ...where, measure, test: test.kind === 'compare' ? { ...test, other: visit(test.other) } : test };
}
