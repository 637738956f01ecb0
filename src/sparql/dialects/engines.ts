import { MS_PER_SECOND } from '../../units.ts';

/** The engines whose way of being given a time limit is known. */
export type KnownEngine = 'blazegraph' | 'fuseki' | 'graphdb' | 'virtuoso';

/** The gateway's own deadline comes first, so it never gets the partial answer that a server's limit can cause. */
const GRACE_SECONDS = 1;

/** `timeout` means seconds to some and milliseconds to others, so an unknown engine gets no parameter. */
const PARAMETERS: Readonly<Record<KnownEngine, { readonly name: string; readonly unitsPerSecond: number }>> = {
  blazegraph: { name: 'maxQueryTimeMillis', unitsPerSecond: MS_PER_SECOND },
  fuseki: { name: 'timeout', unitsPerSecond: 1 },
  graphdb: { name: 'timeout', unitsPerSecond: 1 },
  virtuoso: { name: 'timeout', unitsPerSecond: MS_PER_SECOND },
};

/** The engine that the headers of an answer give away. */
export function engineBehind(headers: Headers): KnownEngine | undefined {
  if (headers.has('fuseki-request-id')) return 'fuseki';
  const server = headers.get('server')?.toLowerCase() ?? '';
  return (Object.keys(PARAMETERS) as KnownEngine[]).find((engine) => server.includes(engine));
}

/** The request parameters that make the engine stop working on a query soon after the gateway has given it up. */
export function timeoutParameters(engine: KnownEngine | undefined, deadline: number): Record<string, string> {
  if (!engine) return {};
  const { name, unitsPerSecond } = PARAMETERS[engine];
  const seconds = Math.max(0, Math.ceil((deadline - Date.now()) / MS_PER_SECOND)) + GRACE_SECONDS;
  return { [name]: String(seconds * unitsPerSecond) };
}
