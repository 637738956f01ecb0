import { GatewayError } from '../errors.ts';

const CONTEXT = 40;

/** A SYNTAX error with its position and a caret under it. Offsets count from 0, lines and columns from 1. */
export function syntaxError(text: string, offset: number, problem: string): GatewayError {
  const lines = text.slice(0, offset).split(/\r\n|[\r\n]/);
  const before = lines.at(-1) ?? '';
  const after = text.slice(offset, offset + CONTEXT).split(/[\r\n]/)[0];
  const lead = (before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before).replaceAll('\t', ' ');
  const [line, column] = [lines.length, before.length + 1];
  const excerpt = `${lead}${after}\n${' '.repeat([...lead].length)}^`;
  return new GatewayError('SYNTAX', `${problem} (line ${line}, column ${column})\n${excerpt}`, {
    offset,
    line,
    column,
  });
}
