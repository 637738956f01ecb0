import { SLICE, type Work } from '../../runtime/work.ts';
import type { ColumnStep } from '../evaluation/steps.ts';
import { has, IdList, type IdSet } from '../id-set.ts';
import type { Figure } from './figure.ts';

/** A step on the way to a mark, and the nodes at which it may end if not all will do. */
export interface Stage {
  readonly step: ColumnStep;
  readonly allowed: IdSet | undefined;
}

/** What a statistic does with the marked nodes. */
export interface Reading {
  /** NaN if the node has none. */
  numberOf(marked: number): number;
  /** Whether a marked node counts once for each node that holds it, as two songs of one length do, or only once. */
  readonly isPerHolder: boolean;
  readonly figure: Figure;
}

/** A walk that meets more nodes than this is worth remembering. */
const LONG_WALK = 16;
/** There is a pause after meeting about this many nodes. Some are literals, which may have to be read. */
const NODES_PER_PAUSE = 16 * SLICE.costly;

/** Computes one statistic for many nodes, by following the stages from each. */
export class Walk {
  /** The nodes that have been met so far, as a measure of the work done. */
  private met = 0;
  private current = new IdList();
  private next = new IdList();
  private readonly holder = new Uint32Array(1);
  /**
   * Many nodes often lead to one node with a long way beyond it, as towns do in `count(country : town of ?)`. What lies
   * beyond is the same for all of them, so it is kept: for each stage, by the only node at which that starts.
   */
  private readonly remembered: Map<number, number>[];

  constructor(
    private readonly stages: readonly Stage[],
    private readonly reading: Reading,
  ) {
    this.remembered = stages.map(() => new Map());
  }

  *figuresOf(nodes: IdSet): Work<Float64Array> {
    const figures = new Float64Array(nodes.length);
    const [only, ...others] = this.stages;
    const isOneColumn = only?.step.isPlain && others.length === 0;
    for (let from = 0; from < nodes.length; ) {
      this.met = 0;
      from = isOneColumn ? this.alongColumn(only, nodes, from, figures) : this.fromEach(nodes, from, figures);
      if (from < nodes.length) yield;
    }
    return figures;
  }

  /** The nodes and the column are sorted alike, so one pass finds all their pairs. Returns where it paused. */
  private alongColumn({ step: { column }, allowed }: Stage, nodes: IdSet, from: number, figures: Float64Array): number {
    const { figure, numberOf } = this.reading;
    let end = 0;
    let i = from;
    for (; i < nodes.length && this.met < NODES_PER_PAUSE; i++) {
      const node = nodes[i] as number;
      const start = column.seek(node, end);
      end = column.end(node, start);
      for (let at = start; at < end; at++) {
        const target = column.targets[at] as number;
        if (!allowed || has(allowed, target)) figure.add(numberOf(target));
      }
      figures[i] = figure.take();
      this.met += 1 + end - start;
    }
    return i;
  }

  private fromEach(nodes: IdSet, from: number, figures: Float64Array): number {
    let i = from;
    for (; i < nodes.length && this.met < NODES_PER_PAUSE; i++) {
      this.current.size = 0;
      this.current.push(nodes[i] as number);
      this.met += 1;
      figures[i] = this.figureFrom(0);
    }
    return i;
  }

  /** The statistic of what the stages from this position on lead to from the current nodes. */
  private figureFrom(position: number): number {
    const isAlone = position > 0 && this.current.size === 1;
    const remembered = isAlone ? this.remembered[position] : undefined;
    const node = this.current.ids[0] as number;
    const known = remembered?.get(node);
    if (known !== undefined) return known;
    const metBefore = this.met;
    const figure = this.walkFrom(position);
    if (this.met - metBefore > LONG_WALK) remembered?.set(node, figure);
    return figure;
  }

  private walkFrom(position: number): number {
    const { current, holder, reading } = this;
    const stage = this.stages[position];
    if (!stage) {
      this.read(current);
    } else if (reading.isPerHolder && position === this.stages.length - 1) {
      for (let i = 0; i < current.size; i++) {
        holder[0] = current.ids[i] as number;
        this.read(this.across(stage, holder, 1));
      }
    } else {
      this.current = this.across(stage, current.ids, current.size);
      this.next = current;
      return this.figureFrom(position + 1);
    }
    return reading.figure.take();
  }

  /** The allowed nodes that the stage leads to from the first `count` starts, each once. It holds until the next call. */
  private across({ step, allowed }: Stage, starts: Uint32Array, count: number): IdList {
    const reached = this.next;
    step.walk(starts, count, reached);
    this.met += count + reached.size;
    if (!allowed) return reached;
    const { ids, size } = reached;
    reached.size = 0;
    for (let i = 0; i < size; i++) if (has(allowed, ids[i] as number)) ids[reached.size++] = ids[i] as number;
    return reached;
  }

  private read({ ids, size }: IdList): void {
    const { figure, numberOf } = this.reading;
    for (let i = 0; i < size; i++) figure.add(numberOf(ids[i] as number));
  }
}
