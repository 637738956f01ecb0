import { GatewayError, hasCode } from '../errors.ts';
import { type Chain, splitChain } from '../lisql/chain.ts';
import { isMeasureText } from '../lisql/measure-parser.ts';
import { parseMarked, parseMeasure } from '../lisql/parser.ts';
import type { Marked, Measure, Query } from '../lisql/tree.ts';
import type { Visit } from './visit.ts';

/** An argument that a client may leave out or, which means the same, set to null. */
export type Optional<T> = T | null | undefined;

export const isGiven = <T>(argument: Optional<T>): argument is T => argument !== null && argument !== undefined;

export function checkNotNegative(name: string, value: number): void {
  if (value < 0) throw new GatewayError('BAD_ARGUMENT', `Expected "${name}" to be 0 or more, but got ${value}.`);
}

export function checkSize(visit: Visit, name: string, size: number): void {
  const { pageSize } = visit.navigator.limits;
  checkNotNegative(name, size);
  if (size > pageSize) throw new GatewayError('LIMIT', `"${name}" is ${size}; the limit is ${pageSize}.`);
}

export const exclusive = (one: string, other: string): GatewayError =>
  new GatewayError('BAD_ARGUMENT', `"${one}" and "${other}" exclude each other; give only one.`);

/** `name` is the field or the argument that needs the query to be a chain. */
export function openChain(query: Query, name: string): Chain {
  const { chain, end } = splitChain(query);
  if (chain.length > 0 && end.kind === 'any') return chain;
  throw new GatewayError(
    'BAD_ARGUMENT',
    `"${name}" needs a chain of properties that ends in "?", such as "birth : year : ?".`,
  );
}

/** An operation holds many texts, so a syntax error says in which argument it is. */
function inArgument<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw hasCode(error, 'SYNTAX')
      ? new GatewayError('SYNTAX', `In "${name}": ${error.message}`, error.details)
      : error;
  }
}

export function chainArgument(visit: Visit, name: string, text: string): Chain {
  return inArgument(name, () => openChain(visit.parse(text), name));
}

export function measureArgument(visit: Visit, name: string, text: string): Measure {
  const read = () => parseMeasure(text, visit.names, visit.navigator.limits);
  return visit.memo(`parse measure ${text}`, () => inArgument(name, read));
}

/** A chain, or a class with a mark. */
export function markedArgument(visit: Visit, name: string, text: string): Marked {
  const read = () => parseMarked(text, visit.names, visit.navigator.limits);
  return visit.memo(`parse marked ${text}`, () => inArgument(name, read));
}

export function chainOrMeasure(visit: Visit, name: string, text: string): { chain: Chain } | { measure: Measure } {
  return visit.memo(`is measure ${text}`, () => isMeasureText(text))
    ? { measure: measureArgument(visit, name, text) }
    : { chain: chainArgument(visit, name, text) };
}
