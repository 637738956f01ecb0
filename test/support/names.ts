import { namesOf } from '../../src/config/names.ts';
import { parse } from '../../src/lisql/parser.ts';
import { print } from '../../src/lisql/printer.ts';
import { NS } from './arbitraries.ts';

export const NAMES = namesOf({ namespace: NS, prefixes: {} });
export const read = (text) => parse(text, NAMES);
export const write = (query) => print(query, NAMES);

export function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Expected an error.');
}
