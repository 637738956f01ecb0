import { getOrCreate, groupBy, reachable } from '../collections.ts';
import { type Term, termKey } from '../rdf/terms.ts';

/** A "below" relation that may have several parents and cycles. The members of a cycle are equivalent. */
export class Hierarchy {
  private readonly parents = new Map<string, Set<string>>();
  private readonly children = new Map<string, Set<string>>();

  /** Each edge is a child and its parent. */
  constructor(edges: Iterable<readonly [string, string]> = []) {
    for (const [child, parent] of edges) {
      if (child === parent) continue;
      getOrCreate(this.parents, child, () => new Set()).add(parent);
      getOrCreate(this.children, parent, () => new Set()).add(child);
    }
  }

  /** The node and all above it. */
  above(node: string): Set<string> {
    return reachable([node], (from) => this.parents.get(from) ?? []);
  }

  /** The node and all below it. */
  below(node: string): Set<string> {
    return reachable([node], (from) => this.childrenOf(from));
  }

  childrenOf(node: string): string[] {
    return [...(this.children.get(node) ?? [])];
  }

  /** Those of the nodes that have none of the others strictly above them. */
  topOf(nodes: Iterable<string>): Set<string> {
    return this.extremes(nodes, this.parents, this.children);
  }

  /** Those of the nodes that have none of the others strictly below them. */
  bottomOf(nodes: Iterable<string>): Set<string> {
    return this.extremes(nodes, this.children, this.parents);
  }

  /** What lies strictly below the node, with nothing in between. */
  directlyBelow(node: string): Set<string> {
    const above = this.above(node);
    return this.topOf([...this.below(node)].filter((other) => !above.has(other)));
  }

  private extremes(nodes: Iterable<string>, outward: Links, inward: Links): Set<string> {
    const all = new Set(nodes);
    const extremes = new Set<string>();
    const settled = new Set<string>();
    for (const node of all) {
      if (settled.has(node)) continue;
      const beyond = [...reachable([node], (from) => outward.get(from) ?? [])].filter((other) => all.has(other));
      const behind = reachable([node], (from) => inward.get(from) ?? []);
      if (beyond.every((other) => behind.has(other))) for (const equivalent of beyond) extremes.add(equivalent);
      for (const other of behind) settled.add(other);
    }
    return new Set([...all].filter((node) => extremes.has(node)));
  }
}

type Links = ReadonlyMap<string, ReadonlySet<string>>;

export interface TermEdge {
  readonly child: Term;
  readonly parent: Term;
}

/** The edges between IRIs, those that pass through blank nodes included. */
export function namedEdges(edges: readonly TermEdge[]): [child: string, parent: string][] {
  const leaving = groupBy(edges, ({ child }) => termKey(child));
  const onward = (term: Term) =>
    term.termType === 'BlankNode' ? (leaving.get(termKey(term)) ?? []).map(({ parent }) => parent) : [];
  const isIri = ({ termType }: Term) => termType === 'NamedNode';
  return edges
    .filter(({ child }) => isIri(child))
    .flatMap(({ child, parent }) =>
      [...reachable([parent], onward)].filter(isIri).map((top): [string, string] => [child.value, top.value]),
    );
}
