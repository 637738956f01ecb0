import { type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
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

export const lineAt = ({ text, line }: Piece, offset: number): number => line + countLines(text.slice(0, offset));
