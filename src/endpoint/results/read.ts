import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { GatewayError, messageOf } from '../../errors.ts';
import { saysTooCostly } from '../../sparql/dialects/too-costly.ts';
import type { Row } from '../endpoint.ts';
import type { ResultsReader } from './binding.ts';
import { JsonResults } from './json.ts';
import { TsvResults } from './tsv.ts';
import { XmlResults } from './xml.ts';

/**
 * More than the 64 kB that a socket takes in at each turn of the event loop. If less were read, the socket's buffer would
 * grow, and the HTTP client copies all of it for every chunk, so that a long answer would take quadratic time.
 */
const BYTES_PER_TURN = 128 * 1024;

/** How many characters before and after a flaw are searched for the engine's explanation. */
const EXPLANATION_LENGTH = 20_000;
const MAX_REASON_LENGTH = 80;

type Body = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/**
 * Reads JSON, XML or TSV results, whichever the body holds. Returns false if it stopped at `maxBytes`.
 * An error of `onRows` or of the body passes through unchanged.
 */
export async function readResults(body: Body, onRows: (rows: Row[]) => void, maxBytes: number): Promise<boolean> {
  const document = new ResultsDocument();
  let bytes = 0;
  let bytesAtYield = 0;
  let hasRows = false;
  for await (const chunk of body) {
    // Chunks that have already arrived would otherwise be read in one run, while every other request waits.
    if (bytes - bytesAtYield >= BYTES_PER_TURN) {
      bytesAtYield = bytes;
      await yieldToEventLoop();
    }
    const rows = document.write(chunk);
    hasRows ||= rows.length > 0;
    if (rows.length > 0) onRows(rows);
    bytes += chunk.length;
    if (bytes <= maxBytes) continue;
    document.throwIfFlawed();
    if (hasRows) return false;
    throw new GatewayError('ENDPOINT_ERROR', `The endpoint sent over ${maxBytes} bytes and no row.`);
  }
  document.end();
  return true;
}

/** Picks the reader by the first characters. After a flaw it reads on a little, as an engine explains itself last. */
class ResultsDocument {
  private readonly decoder = new TextDecoder();
  private reader: ResultsReader | undefined;
  private previousText = '';
  private latestText = '';
  private flaw: { readonly error: unknown; textAfter: string } | undefined;

  write(chunk: Uint8Array): Row[] {
    const text = this.decoder.decode(chunk, { stream: true });
    if (this.flaw) {
      this.flaw.textAfter += text;
      if (this.flaw.textAfter.length > EXPLANATION_LENGTH) this.throwIfFlawed();
      return [];
    }
    this.previousText = this.latestText;
    this.latestText = text;
    try {
      if (this.reader) return this.reader.write(text);
      const start = text.trimStart();
      if (start === '') return [];
      this.reader = readerFor(start);
      return this.reader.write(start);
    } catch (error) {
      this.flaw = { error, textAfter: '' };
      return [];
    }
  }

  end(): void {
    this.throwIfFlawed();
    try {
      if (!this.reader) throw new SyntaxError('it is empty');
      this.reader.end();
    } catch (error) {
      this.flaw = { error, textAfter: '' };
    }
    this.throwIfFlawed();
  }

  throwIfFlawed(): void {
    if (!this.flaw) return;
    const textBefore = (this.previousText + this.latestText).slice(-EXPLANATION_LENGTH);
    throw malformed(this.flaw.error, textBefore + this.flaw.textAfter);
  }
}

function readerFor(start: string): ResultsReader {
  if (/^<(?:!doctype html|html)/i.test(start)) throw new SyntaxError('it is an HTML page');
  if (start.startsWith('{')) return new JsonResults();
  if (start.startsWith('<')) return new XmlResults();
  if (start.startsWith('?')) return new TsvResults();
  throw new SyntaxError('it is neither JSON, XML nor TSV');
}

/** A parser's own message may quote the body, and so is not passed on. */
function malformed(error: unknown, tail: string): GatewayError {
  if (saysTooCostly(tail) && !/^\s*<(?:!doctype|html)/i.test(tail)) {
    return new GatewayError('ENDPOINT_TIMEOUT', 'The endpoint gave up in the middle of its answer.');
  }
  const reason = /^(?:it|a) /.test(messageOf(error)) ? messageOf(error) : 'it is malformed';
  const message = `The endpoint's answer is not a SPARQL result: ${reason.slice(0, MAX_REASON_LENGTH)}.`;
  return new GatewayError('ENDPOINT_ERROR', message);
}
