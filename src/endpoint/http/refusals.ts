import { GatewayError } from '../../errors.ts';
import { TOO_COSTLY } from '../results/read.ts';
import type { Secrets } from './credentials.ts';

const MAX_BYTES = 65_536;

/** The wait that `Retry-After` asks for, in seconds or as a date. */
export function retryAfterMs(response: Response): number | undefined {
  const header = response.headers.get('retry-after')?.trim();
  if (!header || ![429, 503].includes(response.status)) return undefined;
  const wait = /^\d+(?:\.\d+)?$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(wait, 0);
}

/** Virtuoso's mark on an answer that it stopped working on. Its counts and negations are then wrong. */
export const isPartial = (response: Response): boolean =>
  response.status === 206 || response.headers.get('x-sql-state') === 'S1TAT';

/** The error for an answer with a failing status, with the start of the endpoint's own explanation. */
export async function refusalOf(response: Response, secrets: Secrets): Promise<GatewayError> {
  const { status } = response;
  // Engines repeat the query after their message, and a user's words in it must not pass for the engine's.
  const body = secrets
    .redact(await startOf(response))
    .replace(/"query"\s*:\s*"(?:[^"\\]|\\.)*"|(?:^|\n)(?:SPARQL query:|SPARQL-QUERY:).*?(?=\njava\.|$)/gs, ' ');
  const said = /"exception"\s*:\s*"([^"]*)/.exec(body)?.[1] ?? body.replace(/<[^<>]*>/g, ' ');
  const excerpt = said.replace(/\s+/g, ' ').trim().slice(0, 200);
  const advice = [401, 403].includes(status) ? ' Check the credentials.' : '';
  const message = `The endpoint answered with status ${status}${excerpt ? `: ${excerpt}` : '.'}${advice}`;
  if (status === 504 || status === 408 || (!advice && TOO_COSTLY.test(body)))
    return new GatewayError('ENDPOINT_TIMEOUT', message);
  return new GatewayError(status === 429 ? 'BUSY' : 'ENDPOINT_ERROR', message, { endpointStatus: status });
}

async function startOf(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of response.body ?? []) {
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes > MAX_BYTES) break;
  }
  return Buffer.concat(chunks).toString();
}
