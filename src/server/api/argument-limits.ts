import type { Limits } from '../../config/settings.ts';
import { GatewayError } from '../../errors.ts';

/** Twice what the longest registered tags take, with all their subtags. */
export const MAX_LANGUAGE_TAG_LENGTH = 70;
const MAX_LANGUAGES = 50;
/** An id spells out a few queries, in base64, where one character may take four. */
const ID_LENGTH_FACTOR = 16;

function maxEntriesOf(name: string, limits: Limits): number {
  return name === 'languages' ? MAX_LANGUAGES : limits.steps;
}

function maxLengthOf(name: string, limits: Limits): number {
  if (name === 'languages') return MAX_LANGUAGE_TAG_LENGTH;
  return name === 'id' ? ID_LENGTH_FACTOR * limits.lisqlLength : limits.lisqlLength;
}

/**
 * Bounds every text and list among a field's arguments, so that a new argument is never without a limit. Returns how
 * many characters their texts have together.
 */
export function checkArguments(values: object, limits: Limits): number {
  let characters = 0;
  for (const name in values) characters += check(name, values[name as keyof object], limits);
  return characters;
}

function check(name: string, value: unknown, limits: Limits): number {
  if (typeof value === 'string') {
    const limit = maxLengthOf(name, limits);
    if (value.length <= limit) return value.length;
    throw new GatewayError('LIMIT', `"${name}" has ${value.length} characters; the limit is ${limit}.`);
  }
  if (Array.isArray(value)) {
    const limit = maxEntriesOf(name, limits);
    if (value.length <= limit) return value.reduce((sum, entry) => sum + check(name, entry, limits), 0);
    throw new GatewayError('LIMIT', `"${name}" has ${value.length} entries; the limit is ${limit}.`);
  }
  return typeof value === 'object' && value !== null ? checkArguments(value, limits) : 0;
}
