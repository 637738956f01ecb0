import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { bunzip2 } from './bzip2.ts';
import { FileError, inMegabytes, MEGABYTE } from './file-error.ts';
import { type Bytes, CHUNK_SIZE, type Peeked, peekBytes } from './streams.ts';

/** A file may unpack to this size, and beyond it to `MAX_RATIO` times its own. Real dumps stay below 100 times. */
const FREE_SIZE = 64 * MEGABYTE;
const MAX_RATIO = 500;
const MAX_LAYERS = 3;

/** Watches what one file unpacks to, through all its layers and entries. */
export class UnpackLimit {
  private unpacked = 0;

  /** The size of a pipe is what has come through it so far. */
  constructor(private readonly packedSize: () => number) {}

  /** `layers` counts the compressions and archives that are around the bytes, the one being opened included. */
  checkLayers(layers: number): void {
    if (layers > MAX_LAYERS)
      throw new FileError(`it is packed more than ${MAX_LAYERS} times over, which is the limit; unpack it`);
  }

  async *watch(unpacked: Bytes): AsyncGenerator<Buffer> {
    for await (const chunk of unpacked) {
      this.unpacked += chunk.length;
      if (this.unpacked > Math.max(FREE_SIZE, MAX_RATIO * this.packedSize())) {
        const size = `more than ${inMegabytes(FREE_SIZE)} and ${MAX_RATIO} times its size`;
        throw new FileError(`it unpacks to ${size}, which is the limit; if you trust it, unpack it first`);
      }
      yield chunk;
    }
  }
}

export interface Unpacked extends Peeked<Buffer> {
  readonly layers: number;
}

/** Takes off gzip and bzip2, which are told by their first bytes. `layers` were taken off before. */
export async function unpack(bytes: Bytes, limit: UnpackLimit, layers: number): Promise<Unpacked> {
  const peeked = await peekBytes(bytes);
  const decompress = decompressorFor(peeked.head);
  if (!decompress) return { ...peeked, layers };
  try {
    limit.checkLayers(layers + 1);
  } catch (error) {
    await peeked.giveUp();
    throw error;
  }
  return unpack(limit.watch(decompress(peeked.fromStart)), limit, layers + 1);
}

const GZIP = '\x1F\x8B';
/** The level, and the mark of a block or of the end. */
const BZIP2 = /^BZh[1-9](?:1AY&SY|.rE8P)/s;
const SIGNATURE_LENGTH = 10;

function decompressorFor(head: Buffer): ((packed: Bytes) => Bytes) | undefined {
  const start = head.toString('latin1', 0, SIGNATURE_LENGTH);
  if (start.startsWith(GZIP)) return gunzip;
  return BZIP2.test(start) ? bunzip2 : undefined;
}

async function* gunzip(packed: Bytes): AsyncGenerator<Buffer> {
  try {
    // A failure of either stream ends the last one with the same error.
    yield* pipeline(packed, createGunzip({ chunkSize: CHUNK_SIZE }), () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw code?.startsWith('Z_')
      ? new FileError(`the gzip data is damaged: ${message}; copy or download it again`)
      : error;
  }
}
