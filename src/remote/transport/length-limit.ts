import { isTooLong } from '../../endpoint/http/refusals.ts';

/** Learns how long a request the endpoint refuses, and spares it longer ones: public services count a client's errors. */
export class LengthLimit {
  private shortestRefused: { readonly length: number; readonly error: unknown } | undefined;

  async guard<T>(sparql: string, request: () => Promise<T>): Promise<T> {
    if (this.shortestRefused && encodedLength(sparql) >= this.shortestRefused.length) throw this.shortestRefused.error;
    try {
      return await request();
    } catch (error) {
      if (!isTooLong(error)) throw error;
      const length = encodedLength(sparql);
      if (!this.shortestRefused || length < this.shortestRefused.length) this.shortestRefused = { length, error };
      throw error;
    }
  }
}

const encodedLength = (sparql: string): number => new URLSearchParams({ query: sparql }).toString().length;
