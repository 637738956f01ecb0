import { GatewayError, messageOf } from '../../errors.ts';
import { nTriplesOf } from '../../rdf/n-triples.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import type { Endpoint } from '../endpoint.ts';
import { EmbeddedEndpoint } from './embedded-endpoint.ts';
import { shared } from './protocol.ts';
import { StoreWorker } from './store-worker.ts';

/** WebAssembly has 4 GB for the store and for the queries on it. */
export const MAX_EMBEDDED_TRIPLES = 5_000_000;
/** A second copy of the store is kept for graphs up to this size. */
const SPARE_STORE_TRIPLES = 1_500_000;
/** How fast the store groups triples, and loads them. */
const TRIPLES_PER_MS = 400;

export interface StoreOptions {
  readonly queue: number;
  /** For a single query, which needs no spare store. */
  readonly oneShot?: boolean | undefined;
}

export interface EmbeddedStore {
  readonly endpoint: Endpoint;
  /** How many triples it holds, and how long one pass over them takes. */
  readonly scale: { readonly triples: number; readonly scanMs: number };
}

/** Loads the triples into Oxigraph. */
export async function openStore(table: TripleTable, { queue, oneShot }: StoreOptions): Promise<EmbeddedStore> {
  const snapshot = Array.from(nTriplesOf(table), shared);
  const worker = new StoreWorker({ snapshot });
  try {
    const { triples } = await worker.loaded;
    const scanMs = triples / TRIPLES_PER_MS;
    const workers = triples <= SPARE_STORE_TRIPLES && !oneShot ? 2 : 1;
    const endpoint = new EmbeddedEndpoint(worker, snapshot, { workers, queue, reloadMs: scanMs });
    return { endpoint, scale: { triples, scanMs } };
  } catch (error) {
    await worker.stop();
    throw new GatewayError(
      'BAD_FILE',
      `${messageOf(error)} Load a graph of this size into a SPARQL server, and use --endpoint.`,
    );
  }
}
