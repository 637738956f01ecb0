import { hasCode } from '../errors.ts';
import { toText } from '../sparql/ast/text.ts';
import type { DialectName } from '../sparql/dialects/dialect.ts';
import { SYSTEM_GRAPH } from '../sparql/dialects/engines.ts';
import {
  BOOLEAN_PROBE,
  dialectNameFor,
  needsSingleProbes,
  PROBES,
  type Probe,
  queryOf,
  queryOfAll,
  ROW_CAP_LIMIT,
  SURVEY,
} from '../sparql/dialects/probes.ts';
import { HINT_PROBE } from '../sparql/dialects/query-hints.ts';
import { type Endpoint, type Row, selectAll } from './endpoint.ts';

export interface Identity {
  readonly server: string | undefined;
  readonly dialect: DialectName;
  readonly wrongProbes: readonly Probe[];
}

export interface Survey extends Identity {
  /** Undefined where the endpoint failed to tell. */
  readonly rows: { readonly returned: number; readonly isCapped: boolean; readonly isAll: boolean } | undefined;
  readonly graphs: readonly string[] | undefined;
}

/** The statuses with which an engine rejects a query. Any other failure may be transient, and says nothing of the engine. */
const OBJECTIONS = [400, 413, 414, 422, 431, 500, 501];

export const isObjection = (error: unknown): boolean =>
  hasCode(error, 'ENDPOINT_ERROR') && OBJECTIONS.includes(error.details.endpointStatus ?? 0);

/** The values of the one variable that the query selects. */
export async function column(endpoint: Endpoint, sparql: string, timeoutMs: number) {
  const { rows, server } = await selectAll(endpoint, sparql, timeoutMs);
  return { server, values: rows.map((row) => Object.values(row)[0]?.value ?? '') };
}

/** Undefined if the engine objects to the query. */
export async function rowsIfAccepted(
  endpoint: Endpoint,
  sparql: string,
  timeoutMs: number,
): Promise<Row[] | undefined> {
  try {
    return (await selectAll(endpoint, sparql, timeoutMs)).rows;
  } catch (error) {
    if (isObjection(error)) return undefined;
    throw error;
  }
}

/** Finds out by probes what the engine gets wrong, and so which dialect it needs. */
export async function identify(endpoint: Endpoint, timeoutMs: number): Promise<Identity> {
  const { server, values } = await column(endpoint, BOOLEAN_PROBE.sparql, timeoutMs);
  const first = { server, boolean: values[0] };
  const suspects = needsSingleProbes(first) ? PROBES : await suspectProbes(endpoint, timeoutMs);
  const wrongProbes: Probe[] = [];
  for (const probe of suspects) {
    if (!isRight(probe, await rowsIfAccepted(endpoint, queryOf(probe), timeoutMs))) wrongProbes.push(probe);
  }
  return { server, dialect: dialectNameFor(wrongProbes, first), wrongProbes };
}

/** One request clears most of the probes. A failure in it may be due to another probe, or to a cap on the rows. */
async function suspectProbes(endpoint: Endpoint, timeoutMs: number): Promise<Probe[]> {
  const rows = await rowsIfAccepted(endpoint, queryOfAll(PROBES), timeoutMs);
  const rowsOf = (position: number) => rows?.filter((row) => row.probe?.value === String(position));
  return PROBES.filter((probe, i) => !isRight(probe, rowsOf(i)));
}

function isRight({ expected }: Probe, rows: readonly Row[] | undefined): boolean {
  const found = rows?.map(({ x }) => x?.value ?? 'unbound');
  return found?.sort().join() === expected.join();
}

export async function takesHints(endpoint: Endpoint, timeoutMs: number): Promise<boolean> {
  const rows = await rowsIfAccepted(endpoint, toText(HINT_PROBE), timeoutMs);
  return rows?.length === 1;
}

export async function survey(endpoint: Endpoint, timeoutMs: number): Promise<Survey> {
  const identity = await identify(endpoint, timeoutMs);
  const attempt = (sparql: string) =>
    column(endpoint, sparql, timeoutMs).then(
      ({ values }) => values,
      (error) => (hasCode(error, 'ENDPOINT_ERROR', 'ENDPOINT_TIMEOUT') ? undefined : Promise.reject(error)),
    );
  const returned = (await attempt(SURVEY.firstTriples))?.length;
  const counted = Number((await attempt(SURVEY.firstTriplesCount))?.[0]);
  return {
    ...identity,
    rows:
      returned === undefined || Number.isNaN(counted)
        ? undefined
        : { returned, isCapped: returned < counted, isAll: counted < ROW_CAP_LIMIT },
    graphs: (await attempt(SURVEY.graphs))?.filter((graph) => !SYSTEM_GRAPH.test(graph)),
  };
}
