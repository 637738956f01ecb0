import { TripleTable } from '../../rdf/triple-table.ts';
import { runnerFor } from '../../runtime/runner.ts';
import { partOf } from '../parts/walk.ts';
import type { DatasetContext, Naming } from '../state.ts';
import { EMPTY_SCOPE_NOTICE, planOf, type Scope, scopeOf } from './plan.ts';
import { type ExtraRoots, nextExtraRoots } from './same-items.ts';
import { membersIn, trialState } from './trial.ts';

/** The triples of the configured scope, out of all those of some files. */
export async function scopeWithin(graph: TripleTable, naming: Naming, context: DatasetContext): Promise<TripleTable> {
  const scope = scopeOf(context.settings, naming);
  const { inWhole, plan } = await askWhole(graph, scope, naming, context);
  if (inWhole.length === 0) context.opening.onNotice?.(EMPTY_SCOPE_NOTICE);
  const numbersOf = (keys: readonly string[]) => keys.map((key) => graph.terms.add(key));
  const run = runnerFor('load', { signal: context.closed });
  for (let extraRoots: ExtraRoots = []; ; ) {
    const part = await run(
      partOf(graph, { items: numbersOf(inWhole), extraRoots: numbersOf(extraRoots.flat()) }, plan),
    );
    const inPart = await membersIn(await trialOf(part, naming, context), scope.items, context.closed);
    const next = nextExtraRoots({ inWhole, inPart }, extraRoots, { scope, plan, naming });
    if (!next) return part;
    extraRoots = next;
  }
}

/** A function of its own, so that the index of the whole is freed before that of the part is built. */
async function askWhole(graph: TripleTable, scope: Scope, naming: Naming, context: DatasetContext) {
  const whole = await trialOf(graph, naming, context);
  const plan = await planOf(scope, whole.naming, context.settings, whole.view({ languages: [] }).graph);
  return { inWhole: await membersIn(whole, scope.items, context.closed), plan };
}

/** An index uses its table up, so it gets a copy. That shares the terms, which building an index only adds to. */
function trialOf({ terms, size, subjects, predicates, objects }: TripleTable, naming: Naming, context: DatasetContext) {
  const columns = {
    subjects: subjects.slice(0, size),
    predicates: predicates.slice(0, size),
    objects: objects.slice(0, size),
  };
  const triples = Object.assign(new TripleTable(), { terms, size, ...columns });
  return trialState({ triples, naming, asOf: new Date() }, context);
}
