import { promisify } from 'node:util';
import { brotliCompress, constants, gzip, gzipSync } from 'node:zlib';
import Negotiator from 'negotiator';
import { type Incoming, type Reply, withHeaders } from './messages.ts';

export type Coding = 'br' | 'gzip';

/** A shorter body fits in one packet as it is. */
const MIN_BYTES = 1400;
/** Up to here, compressing takes less time than handing the work to another thread and waiting for it. */
const INLINE_BYTES = 64_000;
/** Answers are compressed once for one client, and are so repetitive that the fastest level does nearly as well. */
const ANSWER_GZIP = { level: constants.Z_BEST_SPEED };
/** Higher qualities take many seconds on GraphiQL, which its first visitor would wait for. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } };

const gzipInThread = promisify(gzip);
const brotliInThread = promisify(brotliCompress);

/** The first of the offered codings that the client accepts, if the body is worth compressing. */
export function codingFor(request: Incoming, body: string | Buffer, offered: readonly Coding[]): Coding | undefined {
  if (body.length < MIN_BYTES) return undefined;
  const headers = { 'accept-encoding': request.header('accept-encoding')?.toLowerCase() };
  const accepted = new Negotiator({ headers }).encodings();
  return offered.find((coding) => accepted.includes(coding));
}

/** For a body that is kept, and sent many times. */
export function compressWell(body: Buffer, coding: Coding): Promise<Buffer> {
  return coding === 'br' ? brotliInThread(body, BROTLI) : gzipInThread(body);
}

/** For a reply that is sent once. */
export async function compressed(request: Incoming, reply: Reply): Promise<Reply> {
  const { body = '' } = reply;
  const coding = codingFor(request, body, ['gzip', 'br']);
  if (!coding) return reply;
  const headers = withHeaders(reply.headers, { 'content-encoding': coding });
  if (coding === 'br') return { ...reply, headers, body: await brotliInThread(body, BROTLI) };
  const zipped = body.length <= INLINE_BYTES ? gzipSync(body, ANSWER_GZIP) : await gzipInThread(body, ANSWER_GZIP);
  return { ...reply, headers, body: zipped };
}
