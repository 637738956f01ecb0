import type { Term } from '../../rdf/terms.ts';
import type { Row } from '../endpoint.ts';
import { type ResultsReader, termOf } from './binding.ts';

const OPENING = /"bindings"\s*:\s*\[/;
/** The opening may be split between two pieces, with any white space in it, so this much is searched again. */
const OVERLAP = 1000;
const QUOTE = '"'.charCodeAt(0);
const BACKSLASH = '\\'.charCodeAt(0);
const OPEN_OBJECT = '{'.charCodeAt(0);
const CLOSE_OBJECT = '}'.charCodeAt(0);
const CLOSE_ARRAY = ']'.charCodeAt(0);
const HEXADECIMAL = 16;

/**
 * Finds where rows end and leaves the rest to `JSON.parse`, a batch at a time. That keeps a large answer out of memory
 * and off the event loop, at several times the speed of a streaming parser.
 */
export class JsonResults implements ResultsReader {
  /** The document without its rows. */
  private frame = '';
  /** The start of a row whose end has not come yet. */
  private pending = '';
  private stage: 'before' | 'rows' | 'after' = 'before';
  private depth = 0;
  private inString = false;
  private escaped = false;
  private hasRows = false;

  write(text: string): Row[] {
    if (this.stage === 'rows') return this.rows(text);
    const searched = Math.max(0, this.frame.length - OVERLAP);
    this.frame += text;
    const opening = this.stage === 'before' && OPENING.exec(this.frame.slice(searched));
    if (!opening) return [];
    const start = searched + opening.index + opening[0].length;
    const rest = this.frame.slice(start);
    this.frame = this.frame.slice(0, start);
    this.stage = 'rows';
    return this.rows(rest);
  }

  end(): void {
    if (this.stage === 'rows') throw new SyntaxError('it breaks off');
    if (!Array.isArray(JSON.parse(this.frame)?.results?.bindings)) throw new SyntaxError('it has no bindings');
  }

  private rows(text: string): Row[] {
    const end = this.scan(text);
    if (end === undefined) {
      this.pending += text;
      return [];
    }
    const batch = this.pending + text.slice(0, end);
    if (this.stage === 'after') this.frame += text.slice(end);
    else this.pending = text.slice(end);
    if (batch.trim() === '') return [];
    // A placeholder row lets the parser check the comma that follows the last batch.
    const parsed: unknown[] = JSON.parse(`[${this.hasRows ? '{}' : ''}${repairEscapes(batch)}]`);
    const rows = (this.hasRows ? parsed.slice(1) : parsed).map(rowOf);
    this.hasRows = true;
    return rows;
  }

  /** The end of the last whole row, or of the array; undefined if the text holds neither. */
  private scan(text: string): number | undefined {
    let { depth, inString, escaped } = this;
    let end: number | undefined;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (escaped) escaped = false;
      else if (code === QUOTE) inString = !inString;
      else if (inString) escaped = code === BACKSLASH;
      else if (code === OPEN_OBJECT) depth += 1;
      else if (code === CLOSE_OBJECT) {
        depth -= 1;
        if (depth === 0) end = i + 1;
      } else if (code === CLOSE_ARRAY && depth === 0) {
        this.stage = 'after';
        return i;
      }
    }
    this.depth = depth;
    this.inString = inString;
    this.escaped = escaped;
    return end;
  }
}

/** Some engines write characters beyond U+FFFF as `\U0001F600`, which JSON does not have. */
function repairEscapes(text: string): string {
  if (!text.includes('\\U')) return text;
  return text.replace(/\\(?:\\|U([\da-fA-F]{8}))/g, (all, code) =>
    code ? String.fromCodePoint(Number.parseInt(code, HEXADECIMAL)) : all,
  );
}

function rowOf(bindings: unknown): Row {
  if (typeof bindings !== 'object' || bindings === null || Array.isArray(bindings))
    throw new SyntaxError('a row is no object');
  const row: Record<string, Term> = {};
  for (const name in bindings) row[name] = termOf(bindings[name as keyof object]);
  return row;
}
