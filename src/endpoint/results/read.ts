import { GatewayError, messageOf } from '../../errors.ts';
import type { Row } from '../endpoint.ts';
import type { ResultsReader } from './binding.ts';
import { JsonResults } from './json.ts';
import { XmlResults } from './xml.ts';

/** How engines say, in an error or in text after a half-written answer, that a query was too much for them. */
export const TOO_COSTLY = /time(?:d[ -]?)?out|cancel|interrupted|SR353|S1T00|S1TAT|estimated execution time/i;
const TAIL = 20_000;

/** Reads JSON or XML results, whichever the body holds. Returns false if it stopped at `maxBytes`. */
export async function readResults(
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  onRows: (rows: Row[]) => void,
  maxBytes: number,
): Promise<boolean> {
  const decoder = new TextDecoder();
  let reader: ResultsReader | undefined;
  let [bytes, previous, text, hasRows] = [0, '', '', false];
  const checked = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      throw malformed(error, (previous + text).slice(-TAIL));
    }
  };
  for await (const chunk of body) {
    [previous, text] = [text, decoder.decode(chunk, { stream: true })];
    const rows = checked(() => {
      if (reader) return reader.write(text);
      if (text.trim()) reader = readerFor(text.trimStart());
      return reader?.write(text.trimStart()) ?? [];
    });
    hasRows ||= rows.length > 0;
    if (rows.length > 0) onRows(rows);
    bytes += chunk.length;
    if (bytes > maxBytes && hasRows) return false;
    if (bytes > maxBytes)
      throw new GatewayError('ENDPOINT_ERROR', `The endpoint sent over ${maxBytes} bytes and no row.`);
  }
  checked(() => (reader ?? readerFor('')).end());
  return true;
}

function readerFor(start: string): ResultsReader {
  if (/^<(?:!doctype html|html)/i.test(start)) throw new SyntaxError('it is an HTML page');
  if (start.startsWith('{')) return new JsonResults();
  if (start.startsWith('<')) return new XmlResults();
  throw new SyntaxError(start ? 'it is neither JSON nor XML' : 'it is empty');
}

/** A parser's own message may quote the body, and so is not passed on. */
function malformed(error: unknown, tail: string): GatewayError {
  if (TOO_COSTLY.test(tail) && !/^\s*<(?:!doctype|html)/i.test(tail)) {
    return new GatewayError('ENDPOINT_TIMEOUT', 'The endpoint gave up in the middle of its answer.');
  }
  const reason = /^(?:it|a) /.test(messageOf(error)) ? messageOf(error) : 'it is malformed';
  return new GatewayError('ENDPOINT_ERROR', `The endpoint's answer is not a SPARQL result: ${reason.slice(0, 80)}.`);
}
