import { findNodeAtLocation, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { messageOf } from '../../errors.ts';
import { countLines, FileError } from '../file-error.ts';

export type Json = string | number | boolean | null | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}
export type JsonPath = readonly (string | number)[];

/** A JSON text, and the line of the file on which it starts. */
export interface Piece {
  readonly text: string;
  readonly line: number;
}

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function parseJson(piece: Piece): Json {
  try {
    return JSON.parse(piece.text);
  } catch (error) {
    // Not every message of `JSON.parse` has a position.
    const faults: ParseError[] = [];
    parseTree(piece.text, faults, { disallowComments: true });
    const [fault] = faults;
    if (!fault) throw new FileError(`it is not valid JSON: ${messageOf(error)}`, piece.line);
    throw new FileError(`it is not valid JSON: ${explain(fault, piece.text)}`, lineAt(piece, fault.offset));
  }
}

function explain({ error, offset }: ParseError, text: string): string {
  if (offset >= text.trimEnd().length) return 'it ends too early, and may have been cut short';
  const isAfterComma = text.slice(0, offset).trimEnd().endsWith(',');
  if (isAfterComma && /[\]}]/.test(text.charAt(offset))) return `remove the comma before "${text.charAt(offset)}"`;
  const code = printParseErrorCode(error);
  if (code === 'InvalidCommentToken') return 'remove the comment';
  if (code === 'InvalidSymbol') return 'keys and texts must stand between double quotes';
  return code.replace(/\B[A-Z]/g, ' $&').toLowerCase();
}

const lineAt = ({ text, line }: Piece, offset: number): number => line + countLines(text.slice(0, offset));

/** The line of the value at the path. */
export function lineOfPath(piece: Piece, path: JsonPath): number {
  const tree = parseTree(piece.text);
  return lineAt(piece, (tree && findNodeAtLocation(tree, [...path]))?.offset ?? 0);
}

/** The first line with this key or string, in any case of letters. Failing that, the piece's first line. */
export function lineOfString(piece: Piece, value: string): number {
  const pattern = new RegExp(JSON.stringify(value).replace(/[^\w\s]/g, '\\$&'), 'i');
  return lineAt(piece, Math.max(0, piece.text.search(pattern)));
}

/** The keys and strings of a valid piece. */
export const stringsOf = ({ text }: Piece): string[] =>
  Array.from(text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"/g), ([string]) => JSON.parse(string));
