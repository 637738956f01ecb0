import { isObject, type Json, type JsonObject, type JsonPath } from './json.ts';

/** jsonld.js says what is wrong with a document, but not where. This finds out by expanding parts of it. */

export interface Fault {
  readonly error: unknown;
  /** The value that is wrong. */
  readonly path: JsonPath;
}

/** Resolves to the error that expanding the value gives, if any. */
export type Attempt = (value: Json) => Promise<unknown>;

/** Keywords whose value is data. Without any other keyword, its object would mean something else. */
const HOLDS_DATA = new Set(['@graph', '@list', '@set', '@included', '@reverse', '@nest']);

/** What is left of a value without its bad parts. Undefined if nothing is. */
type Remainder = Json | undefined;

/** Takes the smallest parts that fail out of the value, and reports each. */
export async function withoutFaults(
  value: Json,
  attempt: Attempt,
  report: (fault: Fault) => void,
  path: JsonPath = [],
): Promise<Remainder> {
  const error = await attempt(value);
  if (error === undefined) return value;
  const faults: Fault[] = [];
  const note = (fault: Fault) => faults.push(fault);
  let remainder: Remainder;
  if (Array.isArray(value)) remainder = await goodItems(value, attempt, note, path);
  else if (isObject(value)) remainder = await goodEntries(value, attempt, note, path);

  if (remainder !== undefined && faults.length > 0 && (await attempt(remainder)) === undefined) {
    for (const fault of faults) report(fault);
    return remainder;
  }
  report((remainder === undefined && faults.at(-1)) || { error, path });
  return undefined;
}

async function goodItems(items: Json[], attempt: Attempt, note: (fault: Fault) => void, path: JsonPath) {
  const good: Json[] = [];
  for (const [index, item] of items.entries()) {
    const remainder = await withoutFaults(item, (inner) => attempt([inner]), note, [...path, index]);
    if (remainder !== undefined) good.push(remainder);
  }
  return good;
}

async function goodEntries(object: JsonObject, attempt: Attempt, note: (fault: Fault) => void, path: JsonPath) {
  const frame: JsonObject = '@context' in object ? { '@context': object['@context'] as Json } : {};
  const contextError = '@context' in frame ? await attempt(frame) : undefined;
  if (contextError !== undefined) {
    note({ error: contextError, path: [...path, '@context'] });
    return undefined;
  }
  const good = { ...frame };
  for (const [key, value] of Object.entries(object)) {
    if (key in frame) continue;
    const attemptEntry: Attempt = (inner) => attempt({ ...frame, [key]: inner });
    const remainder = await withoutFaults(value, attemptEntry, note, [...path, key]);
    // A number or a string is wrong only under a keyword, which may have an alias such as "id".
    const isKeyword = typeof value !== 'object' || (key.startsWith('@') && !HOLDS_DATA.has(key));
    if (remainder !== value && isKeyword) return undefined;
    if (remainder !== undefined) good[key] = remainder;
  }
  return good;
}
