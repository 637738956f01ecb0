import { GatewayError, messageOf } from '../../errors.ts';
import { type ReadOptions, readGraph } from '../../files/read-graph.ts';
import type { OwlOptions } from '../../ontology/owl/materialize.ts';
import type { PrefixTable } from '../../rdf/prefixes.ts';
import { type Snapshot, shared } from './protocol.ts';
import { StoreWorker } from './store-worker.ts';

/** WebAssembly has 4 GB for the store and for the queries on it. */
const MAX_TRIPLES = 5_000_000;

export interface LoadOptions extends Omit<ReadOptions<Uint8Array>, 'pack' | 'maxTriples'> {
  readonly owl?: OwlOptions | undefined;
}

export interface LoadedStore {
  readonly worker: StoreWorker;
  readonly snapshot: Snapshot;
  readonly triples: number;
  readonly prefixes: PrefixTable;
  /** What the operator should know: statements skipped, imports not followed, axioms not used. */
  readonly notices: readonly string[];
}

/** Reads files and folders into a store, and draws the OWL entailments if asked. */
export async function loadStore(paths: readonly string[], { owl, ...options }: LoadOptions): Promise<LoadedStore> {
  const { chunks, prefixes, notices } = await readGraph(paths, { ...options, pack: shared, maxTriples: MAX_TRIPLES });
  const worker = new StoreWorker({ snapshot: chunks, owl });
  try {
    const { triples, snapshot = chunks, unusedAxioms = [] } = await worker.loaded;
    return {
      worker,
      snapshot,
      triples,
      prefixes,
      notices: [...notices, ...unusedAxioms.map((axiom) => `Axiom not used: ${axiom}`)],
    };
  } catch (error) {
    await worker.stop();
    throw new GatewayError(
      'BAD_FILE',
      `${messageOf(error)} Load a graph of this size into a SPARQL server, and use --endpoint.`,
    );
  }
}
