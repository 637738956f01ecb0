import type { OwlOptions } from '../../ontology/owl/materialize.ts';

/** N-Triples in shared memory, from which any number of workers can load the same store. */
export type Snapshot = readonly Uint8Array[];

export interface WorkerInput {
  readonly snapshot: Snapshot;
  readonly owl?: OwlOptions | undefined;
}

export interface Loaded {
  readonly triples: number;
  /** After reasoning: the entailed graph, and the axioms that had no part in it. */
  readonly snapshot?: Snapshot;
  readonly unusedAxioms?: readonly string[];
}

/** The first reply is a `Loaded`. Each later one answers a query, with JSON results. */
export type Reply = { readonly value: Loaded | Uint8Array } | { readonly error: string };

export function shared(text: string): Uint8Array {
  const bytes = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(text)));
  bytes.write(text);
  return bytes;
}
