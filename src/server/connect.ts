import { badConfig } from '../config/resolve.ts';
import type { Settings } from '../config/settings.ts';
import { MAX_EMBEDDED_TRIPLES, openStore } from '../endpoint/embedded/open.ts';
import type { Endpoint } from '../endpoint/endpoint.ts';
import { type Credentials, publicAddress } from '../endpoint/http/credentials.ts';
import { HttpEndpoint } from '../endpoint/http/http-endpoint.ts';
import { identify } from '../endpoint/survey.ts';
import { GatewayError } from '../errors.ts';
import { type ReadGraph, readGraph } from '../files/read-graph.ts';
import { materialize } from '../ontology/owl/materialize.ts';
import type { PrefixTable } from '../rdf/prefixes.ts';
import type { Scale } from '../remote/source.ts';
import type { DialectName } from '../sparql/dialect.ts';
import { packaged, VERSION } from './package.ts';

export interface Opening {
  readonly credentials?: Credentials | undefined;
  readonly onNotice?: (notice: string) => void;
  /** From 0 to 1, while files are read. */
  readonly onProgress?: ((done: number) => void) | undefined;
  /** For a single query, which needs neither a spare store nor a warm index. */
  readonly oneShot?: boolean;
}

export interface Connection {
  readonly endpoint: Endpoint;
  readonly dialect: DialectName;
  readonly prefixes: PrefixTable;
  readonly scale?: Scale;
}

export const isDemo = ({ files, endpoint }: Settings): boolean => files.length === 0 && !endpoint;

export async function loadFiles(settings: Settings, { onNotice, onProgress }: Opening): Promise<ReadGraph> {
  const { files, graphs, lenient, reasoning, witnesses } = settings;
  const paths = isDemo(settings) ? [packaged('#fixtures/genealogy.ttl')] : files;
  const graph = await readGraph(paths, { graphs, lenient, onProgress, maxTriples: MAX_EMBEDDED_TRIPLES });
  const fromReasoning = reasoning === 'owl' ? await materialize(graph.triples, { witnesses }) : [];
  for (const notice of [...graph.notices, ...fromReasoning]) onNotice?.(notice);
  return graph;
}

/** Runs `work` on the configured endpoint, and names that endpoint if it fails. */
export async function withRemote<T>(
  settings: Settings,
  credentials: Credentials,
  work: (endpoint: Endpoint) => Promise<T>,
): Promise<T> {
  const { endpoint: url, contact, concurrency, queue, limits } = settings;
  if (!url) throw badConfig('This needs --endpoint or --preset.');
  const userAgent = `lisql-gateway/${VERSION}${contact ? ` (${contact})` : ''}`;
  const endpoint = new HttpEndpoint({
    url,
    userAgent,
    credentials,
    concurrency,
    queue,
    maxAnswerBytes: limits.answerBytes,
  });
  try {
    return await work(endpoint);
  } catch (error) {
    await endpoint.close();
    throw error instanceof GatewayError
      ? new GatewayError(error.code, `${publicAddress(new URL(url))}: ${error.message}`)
      : error;
  }
}

export async function connect(settings: Settings, opening: Opening): Promise<Connection> {
  if (settings.endpoint) {
    return withRemote(settings, opening.credentials ?? {}, async (endpoint) => {
      const { dialect } = await identify(endpoint, settings.timeout * 1000);
      return { endpoint, dialect: settings.dialect === 'auto' ? dialect : settings.dialect, prefixes: {} };
    });
  }
  const { triples, prefixes } = await loadFiles(settings, opening);
  const store = await openStore(triples, { queue: settings.queue, oneShot: opening.oneShot });
  return { ...store, dialect: settings.dialect === 'auto' ? 'standard' : settings.dialect, prefixes };
}
