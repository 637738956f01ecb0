import type { Work } from '../../runtime/work.ts';
import { difference, filter, has, IdList, type IdSet, intersection, NO_IDS, only, union } from '../id-set.ts';
import type { ColumnStep } from './steps.ts';

/** A class, ready to be evaluated. */
export interface Plan {
  /** About how many members it has. It decides where an evaluation starts. */
  readonly estimate: number;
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

export const narrowed = (set: IdSet, within: IdSet | undefined): IdSet => (within ? intersection(set, within) : set);

/** A plan that needs no pause of its own. */
function immediate(estimate: number, members: (within?: IdSet) => IdSet): Plan {
  return {
    estimate,
    // biome-ignore lint/correctness/useYield: all plans are run alike, and this one is done at once
    *run(within) {
      return members(within);
    },
  };
}

export const everything = (nodes: IdSet): Plan => immediate(nodes.length, (within) => within ?? nodes);

export const constant = (set: IdSet): Plan => immediate(set.length, (within) => narrowed(set, within));

export const bound = (binding: Binding): Plan =>
  immediate(1, (within) => (!within || has(within, binding.id) ? only(binding.id) : NO_IDS));

export function complement(operand: Plan, nodes: IdSet): Plan {
  return {
    estimate: nodes.length,
    *run(within) {
      return difference(within ?? nodes, yield* operand.run(within));
    },
  };
}

/** Each operand is evaluated among the members of those before it. */
export function conjunction(first: Plan, others: readonly Plan[]): Plan {
  return {
    estimate: others.reduce((least, { estimate }) => Math.min(least, estimate), first.estimate),
    *run(within) {
      let members = yield* first.run(within);
      for (const operand of others) {
        if (members.length === 0) break;
        if (members.length >= LARGE_SET) yield;
        members = yield* operand.run(members);
      }
      return members;
    },
  };
}

export function disjunction(operands: readonly Plan[]): Plan {
  return {
    estimate: operands.reduce((sum, { estimate }) => sum + estimate, 0),
    *run(within) {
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
    },
  };
}

/** The nodes from which `onward` leads to a member of the operand. `back` is the same step in reverse. */
export function restriction(onward: ColumnStep, back: ColumnStep, operand: Plan): Plan {
  const { column } = onward;
  if (!onward.isPlain) {
    return {
      estimate: column.domain.length + (onward.repeats.opt ? operand.estimate : 0),
      *run(within) {
        const members = back.image(yield* operand.run());
        if (members.length >= LARGE_SET) yield;
        return narrowed(members, within);
      },
    };
  }
  const values = back.column.domain;
  const estimate = Math.min(column.domain.length, (operand.estimate * column.size) / Math.max(1, values.length));
  return {
    estimate,
    *run(within) {
      const startsFromNodes = within && within.length < estimate;
      const narrowerValues = operand.estimate > values.length ? values : undefined;
      const passed = yield* operand.run(startsFromNodes ? column.image(within) : narrowerValues);
      if (passed.length >= LARGE_SET) yield;
      if (!startsFromNodes || back.column.pairsFrom(passed) <= within.length * PAIRS_PER_TEST) {
        return narrowed(back.image(passed), within);
      }
      return filter(within, (node) => column.targetsOf(node).some((value) => has(passed, value)));
    },
  };
}

/**
 * The members of `body` under any value of a variable. `candidates` has them all and maybe more, and `valuesFrom` gives
 * at least the values that the variable can take for some candidates.
 */
export function someValue(
  binding: Binding,
  candidates: Plan,
  valuesFrom: (candidates: IdSet) => IdSet,
  body: Plan,
): Plan {
  return {
    estimate: candidates.estimate,
    *run(within) {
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
    },
  };
}
