// How an engine is recognised, and how it is told when to stop working on a query.
import { MS_PER_SECOND } from '../../units.ts';
import type { DialectName } from './dialect.ts';

interface TimeParameter {
  readonly name: string;
  readonly write: (seconds: number) => string;
}

const inMilliseconds = (seconds: number) => String(seconds * MS_PER_SECOND);

/** `timeout` means seconds to some and milliseconds to others, so an unknown engine gets no parameter. */
const PARAMETERS = {
  blazegraph: { name: 'maxQueryTimeMillis', write: inMilliseconds },
  fuseki: { name: 'timeout', write: String },
  graphdb: { name: 'timeout', write: String },
  qlever: { name: 'timeout', write: (seconds) => `${seconds}s` },
  virtuoso: { name: 'timeout', write: inMilliseconds },
} as const satisfies Record<string, TimeParameter>;

/** The engines whose way of being given a time limit is known. */
export type KnownEngine = keyof typeof PARAMETERS;

/** The names of the engines that send no Server header of their own, and are recognised by their answers. */
export const PRODUCT_NAMES = { blazegraph: 'Blazegraph', qlever: 'QLever' };

/** The gateway's own deadline comes first, so it never gets the partial answer that a server's limit can cause. */
const GRACE_SECONDS = 1;

/** QLever's JSON ends with this, unless its operator has switched that off. */
const TIMING_AT_THE_END = /"meta"\s*:\s*\{\s*"query-time-ms"[^{}]*\}\s*\}\s*$/;
/** How many of an answer's last bytes `engineBehind` needs. */
export const TELLING_BYTES = 200;

/** The engine that an answer gives away, by its headers or by the end of its body. */
export function engineBehind(headers: Headers, ending = ''): KnownEngine | undefined {
  if (headers.has('fuseki-request-id')) return 'fuseki';
  if (TIMING_AT_THE_END.test(ending)) return 'qlever';
  const server = headers.get('server')?.toLowerCase() ?? '';
  return (Object.keys(PARAMETERS) as KnownEngine[]).find((engine) => server.includes(engine));
}

/**
 * The request parameters that make the engine stop working on a query soon after the gateway has given it up. There are
 * none if the server's own limit of `serverSeconds` comes first.
 */
export function timeoutParameters(
  engine: KnownEngine | undefined,
  remainingMs: number,
  serverSeconds: number,
): Record<string, string> {
  const seconds = Math.max(0, Math.ceil(remainingMs / MS_PER_SECOND)) + GRACE_SECONDS;
  if (!engine || seconds > serverSeconds) return {};
  const { name, write } = PARAMETERS[engine];
  return { [name]: write(seconds) };
}

/** QLever's 403 for a `timeout` above its own limit, which it names in brackets. */
const LIMIT_TOO_HIGH = /timeout was higher than what is currently allowed(?:[^(]*\((\d+)s\))?/;

/** The server's own limit in seconds, if the text refuses a higher one. It is 0 if the text does not tell it. */
export function serverLimitIn(refusal: string): number | undefined {
  const match = LIMIT_TOO_HIGH.exec(refusal);
  return match ? Number(match[1] ?? 0) : undefined;
}

/** The dialects that are made for one engine, whose default graph also holds the engine's own data. */
export const ENGINES_WITH_SYSTEM_GRAPHS: Partial<Record<DialectName, string>> = { virtuoso: 'Virtuoso' };

/** Virtuoso's own data, which its default graph includes. */
export const SYSTEM_GRAPH = /openlinksw\.com|\/(?:DAV|sparql)\/?$|^http:\/\/www\.w3\.org\/(?:2002\/07\/owl#|ns\/ldp#)$/;
