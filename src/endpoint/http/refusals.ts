import { GatewayError } from '../../errors.ts';
import { MS_PER_SECOND } from '../../units.ts';
import { saysTooCostly } from '../too-costly.ts';
import type { Secrets } from './credentials.ts';
import { STATUS, TOO_LONG } from './status.ts';

const MAX_READ_BYTES = 65_536;
const MAX_EXCERPT_LENGTH = 200;
const MAY_ASK_FOR_A_PAUSE = [STATUS.tooManyRequests, STATUS.serviceUnavailable];
const TIMEOUTS = [STATUS.requestTimeout, STATUS.gatewayTimeout, STATUS.originTimeout];
/** Engines repeat the query after their message, and a user's words in it must not pass for the engine's. */
const REPEATED_QUERY = /"query"\s*:\s*"(?:[^"\\]|\\.)*"|(?:^|\n)(?:SPARQL query:|SPARQL-QUERY:).*?(?=\njava\.|$)/gs;

/** The wait that `Retry-After` asks for, in seconds or as a date. */
export function retryAfterMs(response: Response): number | undefined {
  const header = response.headers.get('retry-after')?.trim();
  if (!(header && MAY_ASK_FOR_A_PAUSE.includes(response.status))) return undefined;
  const wait = /^\d+(?:\.\d+)?$/.test(header) ? Number(header) * MS_PER_SECOND : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(wait, 0);
}

/** Virtuoso's mark on an answer that it stopped working on. Its counts and negations are then wrong. */
export const isPartial = (response: Response): boolean =>
  response.status === STATUS.partialContent || response.headers.get('x-sql-state') === 'S1TAT';

/** Whether the endpoint refused a request for its size, so that a shorter one may pass. */
export const isTooLong = (error: unknown): boolean =>
  error instanceof GatewayError && TOO_LONG.some((status) => status === error.details.endpointStatus);

export interface Refusal {
  readonly status: number;
  readonly body: AsyncIterable<Uint8Array>;
}

/** The error for an answer with a failing status, with the start of the endpoint's own explanation. */
export async function errorFor(
  { status, body }: Refusal,
  secrets: Secrets,
  lacksContact = false,
): Promise<GatewayError> {
  const text = secrets.redact(await startOf(body)).replace(REPEATED_QUERY, ' ');
  const explanation = /"exception"\s*:\s*"([^"]*)/.exec(text)?.[1] ?? text.replace(/<[^<>]*>/g, ' ');
  const excerpt = explanation.replace(/\s+/g, ' ').trim().slice(0, MAX_EXCERPT_LENGTH);
  const message = `The endpoint answered with status ${status}${excerpt ? `: ${excerpt}` : '.'}`;
  const advice = adviceOn(status, lacksContact);
  if (advice) return new GatewayError('ENDPOINT_ERROR', `${message} ${advice}`, { endpointStatus: status });
  if (TIMEOUTS.includes(status) || saysTooCostly(text)) return new GatewayError('ENDPOINT_TIMEOUT', message);
  const code = status === STATUS.tooManyRequests ? 'BUSY' : 'ENDPOINT_ERROR';
  return new GatewayError(code, message, { endpointStatus: status });
}

function adviceOn(status: number, lacksContact: boolean): string | undefined {
  if (status === STATUS.forbidden && lacksContact) {
    return 'The likely cause is that this service wants a contact with every request: give --contact with your e-mail address.';
  }
  return status === STATUS.unauthorized || status === STATUS.forbidden ? 'Check the credentials.' : undefined;
}

async function startOf(body: AsyncIterable<Uint8Array>): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    bytes += chunk.length;
    if (bytes > MAX_READ_BYTES) break;
  }
  return Buffer.concat(chunks).toString();
}
