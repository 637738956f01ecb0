import { andThen, type Work } from '../../runtime/work.ts';
import { difference, filter, has, IdList, type IdSet, intersection, NO_IDS, only, union } from '../id-set.ts';
import type { Column } from '../index/column.ts';
import type { ColumnStep } from './steps.ts';

/** A class, ready to be evaluated. */
export interface Plan {
  /** About how many members it has. It decides where an evaluation starts. */
  readonly estimate: number;
  /** Whether it takes long for each node that it is given, so that it should get as few as possible. */
  readonly isCostly?: boolean;
  /** Its members; with `within`, those among these nodes. */
  run(within?: IdSet): Work<IdSet>;
}

/** Holds the node that a variable stands for at the moment. */
export interface Binding {
  id: number;
}

/** Work on sets of this size is worth a pause. */
const LARGE_SET = 1 << 10;
/** Going back from the values that passed is quicker than testing each node, up to this many pairs for each node. */
const PAIRS_PER_TEST = 4;
const VALUES_PER_PAUSE = 4;

const narrowed = (set: IdSet, within: IdSet | undefined): IdSet => (within ? intersection(set, within) : set);

// biome-ignore lint/correctness/useYield: all plans are run alike, and some are done at once
function* done(members: IdSet): Work<IdSet> {
  return members;
}

export const everything = (nodes: IdSet): Plan => ({ estimate: nodes.length, run: (within) => done(within ?? nodes) });

export const constant = (set: IdSet): Plan => ({ estimate: set.length, run: (within) => done(narrowed(set, within)) });

export const bound = (binding: Binding): Plan => ({
  estimate: 1,
  run: (within) => done(!within || has(within, binding.id) ? only(binding.id) : NO_IDS),
});

/** However often it is run, its whole extension is computed once. */
export function evaluatedOnce(estimate: number, evaluate: () => Work<IdSet>): Plan {
  let extension: IdSet | undefined;
  const run = (within?: IdSet) =>
    andThen(extension ? done(extension) : evaluate(), (members) => {
      extension = members;
      return narrowed(members, within);
    });
  return { estimate, run };
}

export const complement = (operand: Plan, nodes: IdSet): Plan => ({
  estimate: nodes.length,
  run: (within) => andThen(operand.run(within), (members) => difference(within ?? nodes, members)),
});

export const conjunction = (first: Plan, others: readonly Plan[]): Plan => ({
  estimate: others.reduce((least, { estimate }) => Math.min(least, estimate), first.estimate),
  run: (within) => membersOfAll(first, others, within),
});

/** Each operand is evaluated among the members of those before it. */
function* membersOfAll(first: Plan, others: readonly Plan[], within?: IdSet): Work<IdSet> {
  let members = yield* first.run(within);
  for (const operand of others) {
    if (members.length === 0) break;
    if (members.length >= LARGE_SET) yield;
    members = yield* operand.run(members);
  }
  return members;
}

export const disjunction = (operands: readonly Plan[]): Plan => ({
  estimate: operands.reduce((sum, { estimate }) => sum + estimate, 0),
  run: (within) => membersOfAny(operands, within),
});

function* membersOfAny(operands: readonly Plan[], within?: IdSet): Work<IdSet> {
  let parts: IdSet[] = [];
  for (const operand of operands) {
    const members = yield* operand.run(within);
    parts.push(members);
    if (members.length < LARGE_SET) continue;
    // Large parts are merged as they come, so that many of them take no more memory than one.
    parts = [union(parts)];
    yield;
  }
  return union(parts);
}

/** The nodes from which `onward` leads to a member of the operand. `back` is the same step in reverse. */
export function restriction(onward: ColumnStep, back: ColumnStep, operand: Plan): Plan {
  if (onward.isPlain) return new PlainRestriction(onward.column, back.column, operand);
  return {
    estimate: onward.column.domain.length + (onward.repeats.opt ? operand.estimate : 0),
    run: (within) => reachedBackFrom(operand, back, within),
  };
}

function* reachedBackFrom(operand: Plan, back: ColumnStep, within?: IdSet): Work<IdSet> {
  const members = back.image(yield* operand.run());
  if (members.length >= LARGE_SET) yield;
  return narrowed(members, within);
}

/** One step through a column. It starts from the nodes or from the operand's members, whichever seem fewer. */
class PlainRestriction implements Plan {
  readonly estimate: number;

  constructor(
    private readonly onward: Column,
    private readonly back: Column,
    private readonly operand: Plan,
  ) {
    this.estimate = Math.min(onward.domain.length, (operand.estimate * onward.size) / Math.max(1, back.domain.length));
  }

  *run(within?: IdSet): Work<IdSet> {
    const { onward, back, operand } = this;
    const startsFromNodes = within && within.length < this.estimate;
    if (startsFromNodes && operand.isCostly) return yield* this.untilOnePasses(within);
    const narrowerValues = operand.estimate > back.domain.length ? back.domain : undefined;
    const passed = yield* operand.run(startsFromNodes ? onward.image(within) : narrowerValues);
    if (passed.length >= LARGE_SET) yield;
    if (!startsFromNodes || back.pairsFrom(passed) <= within.length * PAIRS_PER_TEST) {
      return narrowed(back.image(passed), within);
    }
    return filter(within, (node) => onward.leadsInto(node, passed));
  }

  /**
   * One value that passes is enough, and a node may have a hundred labels. So each node's first value is tested, then the
   * next two of the nodes that have not passed, then the next four, and so on.
   */
  private *untilOnePasses(nodes: IdSet): Work<IdSet> {
    const { onward, operand } = this;
    const members: IdSet[] = [];
    let open = nodes;
    for (let tested = 0; open.length > 0; tested = 2 * tested + 1) {
      const values = new IdList();
      open = filter(open, (node) => {
        const start = onward.start(node);
        const end = onward.end(node, start);
        if (start + tested >= end) return false;
        values.append(onward.targets, start + tested, Math.min(end, start + 2 * tested + 1));
        return true;
      });
      const passed = yield* operand.run(values.toSet());
      const found = filter(open, (node) => onward.leadsInto(node, passed));
      members.push(found);
      open = difference(open, found);
    }
    return union(members);
  }
}

/** What evaluates a conjunction whose parts share a variable. */
export interface VariableLoop {
  readonly binding: Binding;
  /** It has all the members, and maybe more. */
  readonly candidates: Plan;
  /** At least the values that the variable can take for some candidates. */
  valuesFrom(candidates: IdSet): IdSet;
  readonly body: Plan;
}

/** The members of the body under any value of the variable. */
export const someValue = (loop: VariableLoop): Plan => ({
  estimate: loop.candidates.estimate,
  run: (within) => membersUnderSomeValue(loop, within),
});

function* membersUnderSomeValue({ binding, candidates, valuesFrom, body }: VariableLoop, within?: IdSet): Work<IdSet> {
  const nodes = yield* candidates.run(within);
  if (nodes.length === 0) return nodes;
  const values = valuesFrom(nodes);
  const found = new IdList();
  for (let i = 0; i < values.length; i++) {
    binding.id = values[i] as number;
    const members = yield* body.run(nodes);
    found.append(members, 0, members.length);
    if (found.size > 2 * nodes.length) found.dropRepeats();
    if (members.length === nodes.length) break;
    if (i % VALUES_PER_PAUSE === 0) yield;
  }
  return found.toSet();
}
