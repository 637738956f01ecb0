import type { StructureQuery } from '../operations.generated.ts';

type Structure = StructureQuery['place'];
type Operator = 'and' | 'or' | 'not';

const OPERATORS: readonly Operator[] = ['and', 'or', 'not'];

/** The shape of a query, as the API tells it. Nodes go by their focus numbers. */
export class QueryTree {
  static readonly ROOT = 0;

  constructor(private readonly structure: Structure) {}

  textOf(node: number): string {
    return this.structure.foci[node]?.lisql ?? '';
  }

  parentOf(node: number): number | undefined {
    return this.structure.foci[node]?.parent ?? undefined;
  }

  childrenOf(node: number): number[] {
    return this.structure.foci.filter(({ parent }) => parent === node).map(({ index }) => index);
  }

  /** The node, its parent, and so on up to the root. */
  lineOf(node: number): number[] {
    const parent = this.parentOf(node);
    return parent === undefined ? [node] : [node, ...this.lineOf(parent)];
  }

  contains(outer: number, inner: number): boolean {
    return this.lineOf(inner).includes(outer);
  }

  /** A name that is spelled like an operator is never written bare, so the text of a token decides. */
  operatorOf(node: number | undefined): Operator | undefined {
    const words = this.structure.tokens.filter(({ focus }) => focus === node).map(({ text }) => text.trim());
    return OPERATORS.find((operator) => words.includes(operator));
  }

  isUnder(operator: Operator, node: number): boolean {
    return this.lineOf(node).some((above) => above !== node && this.operatorOf(above) === operator);
  }

  /** The conjunction that the node is a part of, or else the node. All nodes of a group have the same items. */
  groupOf(node: number): number {
    const parent = this.parentOf(node);
    return parent !== undefined && this.operatorOf(parent) === 'and' ? parent : node;
  }

  /** Whether it is one of several conjuncts or alternatives. */
  isOperand(node: number): boolean {
    const operator = this.operatorOf(this.parentOf(node));
    return operator === 'and' || operator === 'or';
  }

  /** The number of a node once another is deleted; undefined if it goes too, or may be merged with a neighbour. */
  numberAfterDeleting(node: number, deleted: number): number | undefined {
    const parent = this.parentOf(deleted);
    if (parent === undefined || this.contains(deleted, node)) return undefined;
    const size = this.structure.foci.filter(({ index }) => this.contains(deleted, index)).length;
    if (!this.isOperand(deleted)) return node > deleted ? node - size + 1 : node;

    const shifted = node > deleted ? node - size : node;
    const [remaining, ...others] = this.childrenOf(parent).filter((child) => child !== deleted);
    if (others.length > 0 || node < parent) return shifted;
    // A junction with one operand left gives way to that operand.
    const isMerged = this.isOperand(parent) && this.operatorOf(remaining) === this.operatorOf(this.parentOf(parent));
    if (isMerged) return undefined;
    return node === parent ? node : shifted - 1;
  }
}
