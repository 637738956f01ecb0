import { GatewayError } from '../../errors.ts';
import { iri } from '../../rdf/terms.ts';
import {
  call,
  filter,
  isVariable,
  NOTHING,
  type Node,
  type Pattern,
  type Predicate,
  path,
  triple,
  union,
} from '../ast/syntax.ts';
import type { AtomOf, Route } from '../compile/formula.ts';
import type { Lowering } from '../compile/lowering.ts';
import { textLookup } from '../dialects/text-index.ts';

export type GraphAtom = AtomOf<'edge' | 'triple' | 'indexed' | 'node' | 'subquery'>;

/** The triple patterns that look the atom up in the graph. */
export function patternsOf(atom: GraphAtom, lowering: Lowering): Pattern[] {
  switch (atom.kind) {
    case 'edge':
      return lowering.context.dialect.closures
        ? [triple(atom.nodes[0], predicateOf(atom.route), atom.nodes[1])]
        : withoutPaths(atom, lowering);
    case 'triple':
      return [triple(atom.nodes[0], atom.nodes[1] as Predicate, atom.nodes[2])];
    case 'indexed': {
      const [holder, text] = atom.nodes;
      const index = lowering.context.textIndex;
      return textLookup({ index, holder, text, pieces: atom.words, operator: 'AND' }, () => lowering.fresh());
    }
    case 'subquery':
      return [atom.pattern(atom.nodes[0], lowering)];
    case 'node': {
      const [node] = atom.nodes;
      const asObject = [triple(lowering.fresh(), lowering.fresh(), node)];
      if (node.termType === 'Literal') return asObject;
      return [union([[triple(node, lowering.fresh(), lowering.fresh())], asObject])];
    }
  }
}

/** Unlike a false filter, to which some engines answer with one empty row, this fails on every engine. */
export const noMatch = (a: Node, b: Node): Pattern => triple(a.termType === 'Literal' ? NOTHING : a, NOTHING, b);

function predicateOf({ iris, both, opt, trans }: Route): Predicate {
  const forward = iris.map(iri);
  const step = path('|', ...forward, ...(both ? forward.map((one) => path('^', one)) : []));
  if (trans) return path(opt ? '*' : '+', step);
  return opt ? path('?', step) : step;
}

/** For an engine whose paths cannot be trusted: plain triple patterns, and a closure written out step by step. */
function withoutPaths({ nodes: [from, to], route }: AtomOf<'edge'>, lowering: Lowering): Pattern[] {
  const { iris, both, trans, depth } = route;
  const either = (branches: Pattern[][]) => (branches.length === 1 ? branches.flat() : [union(branches)]);
  // Such an engine multiplies out a join of unions, so several properties are one filtered pattern.
  const link = (subject: Node, object: Node): Pattern[] => {
    if (iris.length === 1) return iris.map((name) => triple(subject, name, object));
    const predicate = lowering.fresh();
    return [triple(subject, predicate, object), filter(call('in', predicate, iris.map(iri)))];
  };
  const step = (a: Node, b: Node) => {
    const ends = [[a, b] as const, ...(both ? [[b, a] as const] : [])].filter(
      ([subject]) => subject.termType !== 'Literal',
    );
    return ends.length > 0 ? either(ends.map((pair) => link(...pair))) : [noMatch(a, b)];
  };
  const walk = (a: Node, steps: number): Pattern[] => {
    const next = steps === 1 ? to : lowering.fresh();
    return [...step(a, next), ...(steps === 1 ? [] : walk(next, steps - 1))];
  };
  if (!trans) return step(from, to);
  if (depth !== undefined) return either(Array.from({ length: depth }, (_, i) => walk(from, i + 1)));
  if (both) {
    throw new GatewayError(
      'ENDPOINT_ERROR',
      `This endpoint gets "trans" wrong in both directions, and <${iris[0]}> links too much to be walked step by step.`,
    );
  }
  // A plain first step gives the engine the bound start that it needs, and finds the cycles that `+` misses.
  const middle = lowering.fresh();
  const onward = predicateOf({ iris, opt: true, trans });
  return isVariable(to)
    ? [...step(from, middle), triple(middle, onward, to)]
    : [...step(middle, to), triple(from, onward, middle)];
}
