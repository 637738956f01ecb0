// The parts that are used of libraries that have no types, or none for their current version.

declare module 'jsonld' {
  export interface JsonLdEvent {
    readonly code: string;
    readonly details: Readonly<Record<string, unknown>>;
  }
  export interface ExpandOptions {
    readonly base: string;
    readonly expandContext: object;
    readonly contextResolver: object;
    documentLoader(url: string): Promise<{ document: unknown; documentUrl: string }>;
    eventHandler(call: { event: JsonLdEvent }): void;
  }
  const jsonld: {
    expand(document: unknown, options: ExpandOptions): Promise<unknown[]>;
    url: { prependBase(base: string, reference: string): string };
  };
  export default jsonld;
}

declare module 'jsonld/lib/ContextResolver.js' {
  export default class ContextResolver {
    constructor(options: { sharedCache: Map<string, unknown> });
  }
}

declare module 'unbzip2-stream/lib/bit_iterator.js' {
  export type BitReader = ((bits: number) => number) & { readonly bytesRead: number };
  export default function bitIterator(nextBuffer: () => Buffer): BitReader;
}

declare module 'unbzip2-stream/lib/bzip2.js' {
  import type { BitReader } from 'unbzip2-stream/lib/bit_iterator.js';

  const bzip2: {
    /** Reads the start of a stream, and returns its level, from 1 to 9. */
    header(bits: BitReader): number;
    /** Reads one block, and returns the checksum so far; or reads the end of the stream, and returns null. */
    decompress(
      bits: BitReader,
      put: (byte: number) => void,
      work: Int32Array,
      size: number,
      checksum: number,
    ): number | null;
  };
  export default bzip2;
}
