import { badConfig } from '../config/resolve.ts';
import type { Settings } from '../config/settings.ts';
import { EmbeddedEndpoint } from '../endpoint/embedded/embedded-endpoint.ts';
import { type LoadedStore, loadStore } from '../endpoint/embedded/open.ts';
import type { Endpoint } from '../endpoint/endpoint.ts';
import { type Credentials, publicAddress } from '../endpoint/http/credentials.ts';
import { HttpEndpoint } from '../endpoint/http/http-endpoint.ts';
import { identify } from '../endpoint/survey.ts';
import { GatewayError } from '../errors.ts';
import type { Scale } from '../extensions/source.ts';
import type { PrefixTable } from '../rdf/prefixes.ts';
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

/** A second copy of the embedded store is kept for graphs up to this size. */
const SPARE_STORE_TRIPLES = 1_500_000;
/** How fast the embedded store groups triples, and loads them. */
const EMBEDDED_TRIPLES_PER_MS = 400;

export const isDemo = ({ files, endpoint }: Settings): boolean => files.length === 0 && !endpoint;

export async function loadFiles(settings: Settings, { onNotice, onProgress }: Opening): Promise<LoadedStore> {
  const { files, graphs, lenient, reasoning, witnesses } = settings;
  const paths = isDemo(settings) ? [packaged('#fixtures/genealogy.ttl')] : files;
  const store = await loadStore(paths, {
    graphs,
    lenient,
    onProgress,
    owl: reasoning === 'owl' ? { witnesses } : undefined,
  });
  for (const notice of store.notices) onNotice?.(notice);
  return store;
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
  const { worker, snapshot, triples, prefixes } = await loadFiles(settings, opening);
  const scanMs = triples / EMBEDDED_TRIPLES_PER_MS;
  const workers = triples <= SPARE_STORE_TRIPLES && !opening.oneShot ? 2 : 1;
  return {
    endpoint: new EmbeddedEndpoint(worker, snapshot, { workers, queue: settings.queue, reloadMs: scanMs }),
    dialect: settings.dialect === 'auto' ? 'standard' : settings.dialect,
    prefixes,
    scale: { triples, scanMs },
  };
}
