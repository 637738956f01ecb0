import { getOrCreate, groupBy, once, reachable } from '../collections.ts';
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
    const stepOut = (from: string) => outward.get(from) ?? [];
    const stepIn = (from: string) => inward.get(from) ?? [];
    // Only what lies beyond the nodes can lead from one to another, and that is mostly far less than what lies behind.
    const beyond = reachable(all, stepOut);
    const stepBack = (from: string) => [...stepIn(from)].filter((other) => beyond.has(other));
    const passed = reachable([...all].flatMap(stepBack), stepBack);
    // A node that is passed on the way back has one of the nodes beyond it. On a cycle, that may be an equivalent.
    const isOnlyPassedByEquivalents = (node: string) => {
      const behind = reachable([node], stepBack);
      return [...reachable([node], stepOut)].every((other) => !all.has(other) || behind.has(other));
    };
    const mayCycle = this.mayCycle();
    return new Set(
      [...all].filter((node) => !passed.has(node) || (mayCycle.has(node) && isOnlyPassedByEquivalents(node))),
    );
  }

  /** What is left when nodes without parents or without children are taken away, again and again. */
  private readonly mayCycle = once((): ReadonlySet<string> => {
    const left = new Set(this.parents.keys());
    for (const [away, back] of [
      [this.parents, this.children],
      [this.children, this.parents],
    ] as const) {
      const degreeOf = (node: string) => [...(away.get(node) ?? [])].filter((other) => left.has(other)).length;
      const degrees = new Map([...left].map((node) => [node, degreeOf(node)]));
      const loose = [...left].filter((node) => degrees.get(node) === 0);
      for (const node of loose) {
        left.delete(node);
        for (const other of back.get(node) ?? []) {
          const degree = (degrees.get(other) ?? 0) - 1;
          degrees.set(other, degree);
          if (degree === 0) loose.push(other);
        }
      }
    }
    return left;
  });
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
