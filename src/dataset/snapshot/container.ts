// The frame of a snapshot: a signature, a version, a header in JSON, and blocks of bytes with checksums.
// docs/snapshots.md describes it byte by byte. Every later release must read what this writes.
import { closeSync, fstatSync, openSync, read, readSync, statSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { z } from 'zod';
import { GatewayError } from '../../errors.ts';
import { SNAPSHOT_SIGNATURE } from '../../files/other-formats.ts';
import { replaceFile } from '../../files/replace.ts';

export const FORMAT_VERSION = 1;
const SIGNATURE = Buffer.from(SNAPSHOT_SIGNATURE, 'latin1');
/** Where the three numbers after the signature are, and the header. */
const OFFSET = { version: 8, headerBytes: 12, headerChecksum: 16, header: 20 };
/** Other work gets a turn after this many bytes. */
const CHUNK_BYTES = 2 ** 21;

const frameSchema = z.looseObject({
  blocks: z.array(z.object({ name: z.string(), bytes: z.int().nonnegative(), crc32: z.int() })),
});

/** The content of each block is its arrays, end to end. */
export type Blocks = Readonly<Record<string, readonly ArrayBufferView[]>>;

function* chunksOf(arrays: readonly ArrayBufferView[]): Generator<Uint8Array> {
  for (const { buffer, byteOffset, byteLength } of arrays) {
    for (let at = 0; at < byteLength; at += CHUNK_BYTES) {
      yield new Uint8Array(buffer, byteOffset + at, Math.min(CHUNK_BYTES, byteLength - at));
    }
  }
}

/** The arrays must not change until this resolves. */
export async function writeContainer(path: string, header: object, blocks: Blocks): Promise<void> {
  const entries = [];
  for (const [name, arrays] of Object.entries(blocks)) {
    const entry = { name, bytes: 0, crc32: 0 };
    for (const chunk of chunksOf(arrays)) {
      entry.crc32 = crc32(chunk, entry.crc32);
      entry.bytes += chunk.length;
      await setImmediate();
    }
    entries.push(entry);
  }
  const json = Buffer.from(JSON.stringify({ ...header, blocks: entries }));
  const start = Buffer.concat([SIGNATURE], OFFSET.header);
  start.writeUInt32LE(FORMAT_VERSION, OFFSET.version);
  start.writeUInt32LE(json.length, OFFSET.headerBytes);
  start.writeUInt32LE(crc32(json), OFFSET.headerChecksum);
  await replaceFile(path, (draft) => pipeline(chunksOf([start, json, ...Object.values(blocks).flat()]), draft));
}

/** An open snapshot. It stays the same file even if another is renamed to its path meanwhile. */
export class Container {
  readonly header: z.infer<typeof frameSchema>;
  private readonly firstBlockAt: number;

  private constructor(
    private readonly path: string,
    private readonly descriptor: number,
  ) {
    const { size } = fstatSync(descriptor);
    const checkSize = (needed: number) => {
      if (size < needed) throw this.damaged(`it is cut short, at ${size} bytes of at least ${needed}`);
    };
    checkSize(OFFSET.header);
    const start = bytesAt(descriptor, 0, OFFSET.header);
    const version = start.readUInt32LE(OFFSET.version);
    if (version > FORMAT_VERSION) {
      throw new GatewayError(
        'BAD_FILE',
        `${path}: the snapshot has format version ${version}, and this release reads up to ${FORMAT_VERSION}. Upgrade lisql-gateway.`,
      );
    }
    if (version < 1) throw this.damaged('there is no format version 0');
    this.firstBlockAt = OFFSET.header + start.readUInt32LE(OFFSET.headerBytes);
    checkSize(this.firstBlockAt);
    const json = bytesAt(descriptor, OFFSET.header, this.firstBlockAt - OFFSET.header);
    if (crc32(json) !== start.readUInt32LE(OFFSET.headerChecksum))
      throw this.damaged('its header has a wrong checksum');
    this.header = this.checked(() => frameSchema.parse(JSON.parse(json.toString())));
    const end = this.header.blocks.reduce((sum, { bytes }) => sum + bytes, this.firstBlockAt);
    checkSize(end);
    if (size > end) throw this.damaged(`${size - end} more bytes follow its end`);
  }

  /** Undefined if there is no snapshot at the path. Whoever reads it as RDF will report why it cannot be read. */
  static open(path: string): Container | undefined {
    let descriptor: number;
    try {
      // Reading from a pipe would use up its first bytes.
      if (!statSync(path).isFile()) return undefined;
      descriptor = openSync(path, 'r');
    } catch {
      return undefined;
    }
    let container: Container | undefined;
    try {
      if (bytesAt(descriptor, 0, SIGNATURE.length).equals(SIGNATURE)) container = new Container(path, descriptor);
      return container;
    } finally {
      if (!container) closeSync(descriptor);
    }
  }

  async block(name: string): Promise<ArrayBuffer> {
    const { blocks } = this.header;
    const number = blocks.findIndex((block) => block.name === name);
    const entry = blocks[number];
    if (!entry) throw this.damaged(`it has no block "${name}"`);
    const position = blocks.slice(0, number).reduce((sum, { bytes }) => sum + bytes, this.firstBlockAt);
    const content = new ArrayBuffer(entry.bytes);
    let checksum = 0;
    for (const chunk of chunksOf([new DataView(content)])) {
      await promisify(read)(this.descriptor, chunk, 0, chunk.length, position + chunk.byteOffset);
      checksum = crc32(chunk, checksum);
    }
    if (checksum !== entry.crc32) throw this.damaged(`its block "${name}" has a wrong checksum`);
    return content;
  }

  /** For reading a header that has the right checksum, but that another program may have written. */
  checked<T>(readHeader: () => T): T {
    try {
      return readHeader();
    } catch {
      throw this.damaged('its header lacks a field, or has one of the wrong type');
    }
  }

  damaged(cause: string): GatewayError {
    return new GatewayError('BAD_FILE', `${this.path}: the snapshot is damaged: ${cause}. Copy it or build it again.`);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

function bytesAt(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  readSync(descriptor, bytes, 0, length, position);
  return bytes;
}
