/** N-Triples in shared memory, from which any number of workers can load the same store. */
export type Snapshot = readonly Uint8Array[];

export interface WorkerInput {
  readonly snapshot: Snapshot;
}

export interface Loaded {
  readonly triples: number;
}

export interface StoreRequest {
  readonly sparql: string;
  readonly format: 'json' | 'tsv';
}

/** The first reply is a `Loaded`. Each later one answers a request, with results in its format. */
export type Reply = { readonly value: Loaded | Uint8Array } | { readonly error: string };

export function shared(text: string): Uint8Array {
  const bytes = Buffer.from(new SharedArrayBuffer(Buffer.byteLength(text)));
  bytes.write(text);
  return bytes;
}
