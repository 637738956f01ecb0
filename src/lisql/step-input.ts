import { GatewayError } from '../errors.ts';
import type { Step } from './transform.ts';
import type { Query } from './tree.ts';

export const STEP_KINDS = [
  'FOCUS',
  'AND',
  'CROSS',
  'NAME',
  'OR',
  'NOT',
  'MINUS',
  'DELETE',
  'DELETE_NOT',
  'REVERSE',
  'PIVOT',
  'TICK',
  'UNTICK',
  'EXAMPLES',
] as const;

/** A step as a client writes it. */
export interface StepInput {
  readonly kind: (typeof STEP_KINDS)[number];
  readonly feature?: string | null | undefined;
  readonly focus?: number | null | undefined;
}

export function readStep(
  input: StepInput,
  parse: (text: string) => Query,
): Step | { kind: 'EXAMPLES'; feature: Query } {
  const { kind } = input;
  const [text, focus] = [input.feature ?? undefined, input.focus ?? undefined];
  const bad = (problem: string) => new GatewayError('BAD_ARGUMENT', `${kind} ${problem}.`);
  if (focus !== undefined && kind !== 'FOCUS') throw bad('takes no "focus"; move there with a FOCUS step first');
  switch (kind) {
    case 'OR':
    case 'MINUS':
    case 'PIVOT':
      return text === undefined ? { kind } : { kind, feature: parse(text) };
    case 'AND':
    case 'CROSS':
    case 'TICK':
    case 'UNTICK':
    case 'EXAMPLES':
      if (text === undefined) throw bad('needs a "feature"');
      return { kind, feature: parse(text) };
    default:
      if (text !== undefined) throw bad('takes no "feature"');
      if (kind !== 'FOCUS') return { kind };
      if (focus === undefined) throw bad('needs a "focus"');
      return { kind, focus };
  }
}
