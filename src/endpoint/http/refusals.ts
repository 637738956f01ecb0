import { StatusCodes } from 'http-status-codes';
import { GatewayError } from '../../errors.ts';
import { MS_PER_SECOND } from '../../units.ts';
import type { Secrets } from './credentials.ts';
import { explanationIn } from './explanation.ts';

/** Cloudflare's status for a server behind it that did not answer in time. */
const ORIGIN_TIMEOUT = 524;
/** By these a request is refused for its size. */
export const TOO_LONG = [
  StatusCodes.REQUEST_TOO_LONG,
  StatusCodes.REQUEST_URI_TOO_LONG,
  StatusCodes.REQUEST_HEADER_FIELDS_TOO_LARGE,
];
const MAX_READ_BYTES = 65_536;
const MAX_EXCERPT_LENGTH = 200;
const MAY_ASK_FOR_A_PAUSE = [StatusCodes.TOO_MANY_REQUESTS, StatusCodes.SERVICE_UNAVAILABLE];
const TIMEOUTS = [StatusCodes.REQUEST_TIMEOUT, StatusCodes.GATEWAY_TIMEOUT, ORIGIN_TIMEOUT];
/** Some services round `Retry-After` down, even to 0, and count a request that comes too early against the client. */
const ROUNDING_MS = MS_PER_SECOND;
/** How Wikidata tells a client that has ignored its 429s to stay away. It sends no `Retry-After` with it. */
const BAN = /banned until (\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:\d\d))/;

/** The wait that `Retry-After` asks for, in seconds or as a date. */
export function retryAfterMs(response: Response): number | undefined {
  const header = response.headers.get('retry-after')?.trim();
  if (!(header && MAY_ASK_FOR_A_PAUSE.includes(response.status))) return undefined;
  const wait = /^\d+(?:\.\d+)?$/.test(header) ? Number(header) * MS_PER_SECOND : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(wait, 0) + ROUNDING_MS;
}

/** Whether the engine says that it stopped working on the answer. Its counts and negations are then wrong. */
export const isPartial = (response: Response): boolean =>
  response.status === StatusCodes.PARTIAL_CONTENT || response.headers.get('x-sql-state') === 'S1TAT';

/** Whether the endpoint refused a request for its size, so that a shorter one may pass. */
export const isTooLong = (error: unknown): boolean =>
  error instanceof GatewayError && TOO_LONG.some((status) => status === error.details.endpointStatus);

/** An answer with a failing status. */
export interface Refusal {
  readonly status: number;
  /** The endpoint's own explanation, without secrets. */
  readonly text: string;
  readonly isTooCostly: boolean;
}

export async function readRefusal(status: number, body: AsyncIterable<Uint8Array>, secrets: Secrets): Promise<Refusal> {
  const { text, isTooCostly } = explanationIn(secrets.redact(await startOf(body)));
  // A secret that JSON had escaped shows only now.
  return { status, text: secrets.redact(text), isTooCostly };
}

/** When the ban ends, if the refusal is one. */
export function endOfBan({ status, text }: Refusal): Date | undefined {
  const end = new Date(BAN.exec(text)?.[1] ?? Number.NaN);
  return status === StatusCodes.FORBIDDEN && !Number.isNaN(end.getTime()) ? end : undefined;
}

/** The error for a refusal, with the start of the endpoint's own explanation. */
export function errorFor({ status, text, isTooCostly }: Refusal, lacksContact = false): GatewayError {
  const excerpt = text.slice(0, MAX_EXCERPT_LENGTH);
  const message = `The endpoint answered with status ${status}${excerpt ? `: ${excerpt}` : '.'}`;
  const advice = adviceOn(status, lacksContact);
  if (advice) return new GatewayError('ENDPOINT_ERROR', `${message} ${advice}`, { endpointStatus: status });
  if (TIMEOUTS.includes(status) || isTooCostly) return new GatewayError('ENDPOINT_TIMEOUT', message);
  const code = MAY_ASK_FOR_A_PAUSE.includes(status) ? 'BUSY' : 'ENDPOINT_ERROR';
  return new GatewayError(code, message, { endpointStatus: status });
}

function adviceOn(status: number, lacksContact: boolean): string | undefined {
  if (status === StatusCodes.FORBIDDEN && lacksContact) {
    return 'The likely cause is that this service wants a contact with every request: give --contact with your e-mail address, or a URL that starts with https://.';
  }
  return status === StatusCodes.UNAUTHORIZED || status === StatusCodes.FORBIDDEN ? 'Check the credentials.' : undefined;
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
