import bitIterator, { type BitReader } from 'unbzip2-stream/lib/bit_iterator.js';
import bzip2 from 'unbzip2-stream/lib/bzip2.js';
import { FileError } from './file-error.ts';
import { type Bytes, CHUNK_SIZE } from './streams.ts';

const BLOCK_SIZE_PER_LEVEL = 100_000;
/** The decoder cannot wait for input, so it starts on a block only when the largest possible one is at hand. */
const LARGEST_BLOCK = 1_000_000;

/**
 * Unpacks one block at a time, and also streams that were joined, as parallel compressors write them. The library's
 * own stream is not used, as it unpacks all that it has at once, however much that comes to.
 */
export async function* bunzip2(packed: Bytes): AsyncGenerator<Buffer> {
  const decoder = new BlockDecoder();
  for await (const chunk of packed) {
    decoder.add(chunk);
    while (decoder.waiting >= LARGEST_BLOCK) yield* decoder.step();
  }
  while (decoder.waiting > 0 || decoder.isInStream) yield* decoder.step();
}

class BlockDecoder {
  private readonly input: Buffer[] = [];
  private received = 0;
  private bits: BitReader | undefined;
  private stream: { readonly work: Int32Array; checksum: number } | undefined;

  get waiting(): number {
    return this.received - (this.bits?.bytesRead ?? 0);
  }

  get isInStream(): boolean {
    return this.stream !== undefined;
  }

  add(chunk: Buffer): void {
    if (chunk.length > 0) this.input.push(chunk);
    this.received += chunk.length;
  }

  /** Reads the start of a stream, a block, or the end of a stream. */
  step(): Buffer[] {
    try {
      this.bits ??= bitIterator(() => this.nextInput());
      if (this.stream) return this.readBlock(this.bits, this.stream);
      this.stream = { work: new Int32Array(bzip2.header(this.bits) * BLOCK_SIZE_PER_LEVEL), checksum: 0 };
      return [];
    } catch (error) {
      throw error instanceof FileError ? error : new FileError('the bzip2 data is damaged; copy or download it again');
    }
  }

  private nextInput(): Buffer {
    const next = this.input.shift();
    if (!next) throw new FileError('the bzip2 data ends too early; copy or download it again');
    return next;
  }

  private readBlock(bits: BitReader, stream: { readonly work: Int32Array; checksum: number }): Buffer[] {
    const full: Buffer[] = [];
    let chunk = Buffer.allocUnsafe(CHUNK_SIZE);
    let length = 0;
    const put = (byte: number) => {
      chunk[length++] = byte;
      if (length < CHUNK_SIZE) return;
      full.push(chunk);
      chunk = Buffer.allocUnsafe(CHUNK_SIZE);
      length = 0;
    };
    const checksum = bzip2.decompress(bits, put, stream.work, stream.work.length, stream.checksum);
    if (checksum === null) this.stream = undefined;
    else stream.checksum = checksum;
    return [...full, chunk.subarray(0, length)];
  }
}
