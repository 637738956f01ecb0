import { parentPort, workerData } from 'node:worker_threads';
import { Store } from 'oxigraph';
import { messageOf } from '../../errors.ts';
import type { Loaded, Reply, StoreRequest, WorkerInput } from './protocol.ts';

const N_TRIPLES = 'application/n-triples';
const store = new Store();

function reply(work: () => Loaded | Uint8Array): void {
  try {
    parentPort?.postMessage({ value: work() } satisfies Reply);
  } catch (error) {
    // After a trap, such as running out of memory, the store cannot be trusted: the worker ends and is replaced.
    if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) throw error;
    parentPort?.postMessage({ error: messageOf(error) } satisfies Reply);
  }
}

reply(() => {
  const { snapshot } = workerData as WorkerInput;
  // One call, so that a blank node is the same in every chunk.
  store.load(snapshot, { format: N_TRIPLES, no_transaction: true, lenient: true });
  return { triples: store.size };
});

parentPort?.on('message', ({ sparql, format }: StoreRequest) =>
  reply(() => new TextEncoder().encode(String(store.query(sparql, { results_format: format })))),
);
