import { hasCode } from '../errors.ts';
import type { DialectName } from '../sparql/dialect.ts';
import { BOOLEAN_PROBE, PROBES, type Probe, ROW_CAP_LIMIT, SURVEY } from '../sparql/probes.ts';
import type { Endpoint } from './endpoint.ts';

export interface Identity {
  readonly server: string | undefined;
  readonly dialect: DialectName;
}

export interface Survey extends Identity {
  readonly wrongProbes: readonly string[];
  /** Undefined where the endpoint failed to tell. */
  readonly rows: { readonly returned: number; readonly isCapped: boolean; readonly isAll: boolean } | undefined;
  readonly graphs: readonly string[] | undefined;
}

/** Virtuoso's own data, which its default graph includes. */
const SYSTEM_GRAPH = /openlinksw\.com|\/(?:DAV|sparql)\/?$|^http:\/\/www\.w3\.org\/(?:2002\/07\/owl#|ns\/ldp#)$/;

/** The values of the one variable that the query selects. */
export async function column(endpoint: Endpoint, sparql: string, timeoutMs: number) {
  const values: string[] = [];
  const outcome = await endpoint.select(sparql, {
    timeoutMs,
    onRows(rows) {
      for (const row of rows) values.push(Object.values(row)[0]?.value ?? '');
    },
  });
  return { ...outcome, values };
}

/** Virtuoso names itself, and behind a proxy gives itself away by writing `true` as 1. */
export async function identify(endpoint: Endpoint, timeoutMs: number): Promise<Identity> {
  const { server, values } = await column(endpoint, BOOLEAN_PROBE.sparql, timeoutMs);
  return { server, dialect: /virtuoso/i.test(server ?? '') || values[0] === '1' ? 'virtuoso' : 'standard' };
}

export async function survey(endpoint: Endpoint, timeoutMs: number): Promise<Survey> {
  const identity = await identify(endpoint, timeoutMs);
  const attempt = (sparql: string) =>
    column(endpoint, sparql, timeoutMs).then(
      ({ values }) => values,
      (error) => (hasCode(error, 'ENDPOINT_ERROR', 'ENDPOINT_TIMEOUT') ? undefined : Promise.reject(error)),
    );
  const wrong: Probe[] = [];
  for (const probe of PROBES)
    if ((await attempt(probe.sparql))?.sort().join() !== probe.expected.join()) wrong.push(probe);
  const returned = (await attempt(SURVEY.firstTriples))?.length;
  const counted = Number((await attempt(SURVEY.firstTriplesCount))?.[0]);
  return {
    ...identity,
    wrongProbes: wrong.map(({ subject }) => subject),
    rows:
      returned === undefined || Number.isNaN(counted)
        ? undefined
        : { returned, isCapped: returned < counted, isAll: counted < ROW_CAP_LIMIT },
    graphs: (await attempt(SURVEY.graphs))?.filter((graph) => !SYSTEM_GRAPH.test(graph)),
  };
}
