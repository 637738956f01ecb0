import { GatewayError } from '../../errors.ts';
import { queryKey } from '../../lisql/key.ts';
import { and, inverse, type Junction, or, type Query, type Restriction } from '../../lisql/tree.ts';
import { hasVariables, positiveVariables, variablesOf } from '../../lisql/variables.ts';
import type { Work } from '../../runtime/work.ts';
import { difference, has, type IdSet, intersection, NO_IDS, only, union } from '../id-set.ts';
import { Measurer } from '../measures/measurer.ts';
import type { Memory } from '../memory.ts';
import { about } from '../search/about.ts';
import { called, withKeywords } from '../text/search.ts';
import { passing } from './literal-tests.ts';
import type { Binding, Plan } from './plans.ts';
import * as plans from './plans.ts';
import type { MembersOf } from './qualified-steps.ts';
import { below, stepAlong } from './steps.ts';
import {
  alwaysBinds,
  choicesFor,
  independentGroups,
  relaxed,
  sharedVariables,
  withoutQualifiers,
} from './variables.ts';

/** The variables that have values, by name. */
export type Scope = ReadonlyMap<string, Binding>;

/** Choosing among alternatives with variables can multiply a query. Beyond this, its plan would fill the memory. */
const MAX_PARTS = 50_000;
const NO_VARIABLES: Scope = new Map();

/** It has no prefix, unlike the keys of other results, so that the same string is not built and hashed for each use. */
const extensionKey = queryKey;

/** Undefined unless it is in the cache. */
export const knownExtension = (memory: Memory, query: Query): IdSet | undefined => memory.peek(extensionKey(query));

/** The members of a class. */
export function* extensionOf(memory: Memory, query: Query): Work<IdSet> {
  return memory.cached<IdSet>(extensionKey(query)) ?? (yield* (yield* planOf(memory, query)).run());
}

/** The evaluation of classes, for the code that this planner calls and that needs it in turn. */
export function membersIn(memory: Memory): MembersOf {
  return (query, within) => (within ? membersAmong(memory, query, within) : extensionOf(memory, query));
}

function* membersAmong(memory: Memory, query: Query, within: IdSet): Work<IdSet> {
  return yield* (yield* planOf(memory, query)).run(within);
}

export const measurerOf = (memory: Memory): Measurer => new Measurer(memory, membersIn(memory));

export function planOf(memory: Memory, query: Query, scope = NO_VARIABLES): Work<Plan> {
  return new Planner(memory).plan(withoutQualifiers(query), scope);
}

/**
 * Turns a class into set operations. A variable is taken out at the conjunction whose parts share it: the conjunction
 * is evaluated once for each value that the variable can take.
 */
class Planner {
  private parts = 0;
  private readonly nodes: IdSet;

  constructor(private readonly memory: Memory) {
    this.nodes = memory.index.nodes;
  }

  *plan(query: Query, scope: Scope): Work<Plan> {
    if (++this.parts > MAX_PARTS) {
      throw new GatewayError('LIMIT', 'The query has too many combinations of alternatives and variables.');
    }
    if (query.kind === 'any') return plans.everything(this.nodes);
    if (query.kind === 'term') return plans.constant(this.node(this.memory.idOf(query.term)));
    if (dependsOn(scope, query)) return yield* this.compound(query, scope);

    // Only a part that does not depend on the variables around it has an extension of its own, which can be cached.
    const key = extensionKey(query);
    const cached = this.memory.cached<IdSet>(key);
    if (cached) return plans.constant(cached);
    yield;
    if (query.kind === 'class') return plans.constant(yield* this.memory.result(key, () => this.instances(query.iri)));
    const plan = yield* this.compound(query, NO_VARIABLES);
    const whole = () => this.memory.result(key, () => plan.run());
    if (scope.size === 0)
      return {
        estimate: plan.estimate,
        isCostly: plan.isCostly,
        run: (within) => (within ? plan.run(within) : whole()),
      };
    // In the loop of a variable it would be evaluated again for each value.
    return plans.evaluatedOnce(plan.estimate, whole);
  }

  private *compound(query: Query, scope: Scope): Work<Plan> {
    const { memory, nodes } = this;
    switch (query.kind) {
      case 'any':
      case 'term':
      case 'class':
        return yield* this.plan(query, scope);
      case 'variable': {
        const binding = scope.get(query.name);
        return binding ? plans.bound(binding) : plans.everything(nodes);
      }
      case 'compare':
      case 'range':
      case 'during':
      case 'match': {
        const run = (within = nodes) => passing(memory, query, within);
        return { estimate: nodes.length, isCostly: query.kind === 'match', run };
      }
      case 'where':
        return { estimate: nodes.length, run: (within) => measurerOf(memory).passing(query, within ?? nodes) };
      case 'keyword':
        return plans.constant(yield* withKeywords(memory, query.words));
      case 'about':
        return plans.constant(this.onlyNodes(yield* about(memory, query.words, 'text')));
      case 'called':
        return plans.constant(this.onlyNodes(yield* called(memory, query.words)));
      case 'not':
        return plans.complement(yield* this.plan(query.operand, scope), nodes);
      case 'restriction':
        return yield* this.restriction(query, scope);
      case 'or':
        return plans.disjunction(yield* this.all(query.operands, scope));
      case 'and':
        return yield* this.conjunction(query, scope);
    }
  }

  private *all(queries: readonly Query[], scope: Scope): Work<Plan[]> {
    const planned: Plan[] = [];
    for (const query of queries) planned.push(yield* this.plan(query, scope));
    return planned;
  }

  private node(id: number | undefined): IdSet {
    return id !== undefined && has(this.nodes, id) ? only(id) : NO_IDS;
  }

  /** Drops the terms that occur only as properties. That is quicker than an intersection with all the nodes. */
  private onlyNodes(terms: IdSet): IdSet {
    return difference(terms, intersection(terms, this.memory.onlyProperties));
  }

  private *instances(iri: string): Work<IdSet> {
    const classes = below(this.memory, 'classes', iri);
    yield;
    return this.memory.stated(this.memory.vocabulary.type).inverse.image(classes);
  }

  private *restriction({ property, operand }: Restriction, scope: Scope): Work<Plan> {
    if (operand.kind === 'any' && property.opt) return plans.everything(this.nodes);
    const onward = yield* stepAlong(this.memory, property);
    if (operand.kind === 'any') return plans.constant(onward.column.domain);
    const back = yield* stepAlong(this.memory, inverse(property));
    return plans.restriction(onward, back, yield* this.plan(operand, scope));
  }

  private *conjunction(query: Junction, scope: Scope): Work<Plan> {
    const { operands } = query;
    const shared = hasVariables(query) ? sharedVariables(operands, scope) : [];
    const groups = this.withCachedStart(operands) ?? independentGroups(operands, shared);
    if (groups.length === 1) {
      const name = shared.find((one) => alwaysBinds(query, one));
      if (name !== undefined) return yield* this.forSomeValue(name, query, scope);
      return yield* this.plan(or(...choicesFor(query, shared[0] as string)), scope);
    }
    // The parts that hang on a variable's one value have the fewest members, whatever the averages say.
    const isPinned = (group: Query) => scope.size > 0 && positiveVariables(group).some((name) => scope.has(name));
    const pinned = yield* this.all(groups.filter(isPinned), scope);
    const others = yield* this.all(
      groups.filter((group) => !isPinned(group)),
      scope,
    );
    const bySize = (a: Plan, b: Plan) => a.estimate - b.estimate;
    const [first, ...rest] = [...pinned.sort(bySize), ...others.sort(bySize)];
    return plans.conjunction(first as Plan, rest);
  }

  /** The place one click ago is mostly all the conjuncts but the last. It stands for them if the last has no variable. */
  private withCachedStart(conjuncts: readonly Query[]): Query[] | undefined {
    const start = and(...conjuncts.slice(0, -1));
    const last = conjuncts.at(-1) as Query;
    return !hasVariables(last) && this.memory.cached(extensionKey(start)) ? [start, last] : undefined;
  }

  private *forSomeValue(name: string, query: Junction, scope: Scope): Work<Plan> {
    const binding: Binding = { id: 0 };
    const candidates = yield* this.plan(relaxed(query, scope), scope);
    const valuesFrom = yield* this.valuesOfVariable(name, query);
    const body = yield* this.plan(query, new Map(scope).set(name, binding));
    return plans.someValue({ binding, candidates, valuesFrom, body });
  }

  /** From some nodes, follows each way to the variable. It must be found at the end of all the ways that a match takes. */
  private *valuesOfVariable(name: string, query: Query): Work<(nodes: IdSet) => IdSet> {
    if (query.kind === 'restriction') {
      const step = yield* stepAlong(this.memory, query.property);
      const onward = yield* this.valuesOfVariable(name, query.operand);
      return (nodes) => onward(step.image(nodes));
    }
    if (query.kind !== 'and' && query.kind !== 'or') return (nodes) => nodes;
    const ways: ((nodes: IdSet) => IdSet)[] = [];
    for (const operand of query.operands) {
      if (alwaysBinds(operand, name)) ways.push(yield* this.valuesOfVariable(name, operand));
    }
    return (nodes) => {
      const ends = ways.map((way) => way(nodes));
      return query.kind === 'or' ? union(ends) : ends.reduce((a, b) => intersection(a, b));
    };
  }
}

function dependsOn(scope: Scope, query: Query): boolean {
  return scope.size > 0 && [...variablesOf(query)].some((name) => scope.has(name));
}
