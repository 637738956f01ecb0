import { GatewayError } from '../errors.ts';
import { isAlwaysSafe } from '../lisql/lemmas.ts';
import { readStep, type StepInput } from '../lisql/step-input.ts';
import { applyStep, type Step } from '../lisql/transform.ts';
import { queryByExamples } from './examples.ts';
import { isSafe } from './links.ts';
import { Place } from './place.ts';
import { checkLimits } from './room.ts';

/** Applies the steps in order. The first that fails, or leads to no items, is named in the error. */
export async function transform(start: Place, inputs: readonly StepInput[], allowEmpty: boolean): Promise<Place> {
  const { visit } = start;
  const { limits } = visit.navigator;
  if (inputs.length > limits.steps)
    throw new GatewayError('LIMIT', `There are ${inputs.length} steps; the limit is ${limits.steps}.`);
  const unproven: { index: number; place: Place }[] = [];
  let place = start;
  let failure: unknown;
  for (const [index, input] of inputs.entries()) {
    await visit.pause();
    try {
      const read = readStep(input, (text) => visit.parse(text));
      const step: Step =
        read.kind === 'EXAMPLES' ? { kind: 'PIVOT', feature: await queryByExamples(visit, read.feature) } : read;
      const next = new Place(visit, applyStep(place.focused, step));
      checkLimits(next);
      // The lemmas hold from a place with items, which the start is not known to be.
      if (index === 0 || !isAlwaysSafe(place.focused, step)) unproven.push({ index, place: next });
      place = next;
    } catch (error) {
      failure =
        error instanceof GatewayError
          ? new GatewayError(error.code, `Step ${index}: ${error.message}`, { ...error.details, step: index })
          : error;
      break;
    }
  }
  const checked = allowEmpty ? [] : unproven;
  const safe = await visit.mapInTurns(checked, (one) =>
    one.place === place ? place.hasItems() : isSafe(visit, one.place.focused),
  );
  const dead = checked[safe.indexOf(false)];
  if (dead)
    throw new GatewayError('DEAD_END', `Step ${dead.index} leads to no items: ${dead.place.lisql}`, {
      step: dead.index,
    });
  if (failure) throw failure;
  return place;
}
