import { countLines, FileError } from './file-error.ts';
import { checkBinaryFormat, checkTextFormat } from './other-formats.ts';
import type { Peeked } from './streams.ts';

const BYTE_ORDER_MARK = '\uFEFF';
const REPLACEMENT_CHARACTER = '\uFFFD';
const CONTEXT_LENGTH = 20;
const DECLARATION_LENGTH = 200;

/** The bytes as text, whatever their encoding, with LF for the file's own line ends. Refuses other formats. */
export async function* decode({ head, fromStart, giveUp }: Peeked<Buffer>): AsyncGenerator<string> {
  try {
    checkBinaryFormat(head);
    const encoding = encodingOf(head);
    const decoder = decoderFor(encoding);
    // Read without regard to bad bytes: that it is an HTML page matters more than that it is not UTF-8.
    const start = new TextDecoder(encoding).decode(head);
    checkTextFormat(start);
    const lineEnd = lineEndOf(start);
    let line = 1;
    let carried = '';
    const textOf = (chunk?: Buffer) => {
      let text = carried;
      try {
        text += decoder.decode(chunk, { stream: chunk !== undefined });
      } catch {
        throw badEncoding(encoding, chunk, line);
      }
      // A line end may lie across two chunks.
      carried = chunk && text.endsWith('\r') ? '\r' : '';
      if (carried) text = text.slice(0, -1);
      if (lineEnd) text = text.replace(lineEnd, '\n');
      // Files that were joined with `cat` have a byte-order mark at the start of later lines too.
      if (text.includes(BYTE_ORDER_MARK)) text = text.replace(/^\uFEFF+/gm, '');
      line += countLines(text);
      return text;
    };
    for await (const chunk of fromStart) yield textOf(chunk);
    yield textOf();
  } finally {
    await giveUp();
  }
}

/**
 * What to replace by LF, so that a literal of several lines is the same on every system. In a file whose lines end
 * with LF, a CR in a literal is part of the data.
 */
function lineEndOf(head: string): RegExp | undefined {
  const firstLf = head.indexOf('\n');
  if (firstLf < 0) return /\r\n?/g;
  return head[firstLf - 1] === '\r' ? /\r\n/g : undefined;
}

/** A byte-order mark outweighs an XML declaration, which editors leave as it was. */
function encodingOf(head: Buffer): string {
  const start = head.subarray(0, 4).toString('hex');
  if (/^(?:fffe0000|0000feff)/.test(start)) throw new FileError('it is in UTF-32; save the file as UTF-8');
  if (/^(?:fffe|..00..00)/.test(start)) return 'utf-16le';
  if (/^(?:feff|00..00..)/.test(start)) return 'utf-16be';
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(
    head.toString('latin1', 0, DECLARATION_LENGTH),
  )?.[1];
  return declared && !/^utf-?16/i.test(declared) ? declared : 'utf-8';
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new FileError(`its declared encoding "${encoding}" is unknown; save the file as UTF-8`, 1);
  }
}

/** `line` is where the chunk starts, perhaps in the middle of a character. */
function badEncoding(encoding: string, chunk: Buffer | undefined, line: number): FileError {
  const text = new TextDecoder(encoding).decode(chunk).replace(/^\uFFFD+/, '');
  const [readable = ''] = text.split(REPLACEMENT_CHARACTER, 1);
  const problem = `the text after ${JSON.stringify(readable.slice(-CONTEXT_LENGTH))} is not valid ${encoding.toUpperCase()}`;
  return new FileError(`${problem}; save the file as UTF-8`, line + countLines(readable));
}
