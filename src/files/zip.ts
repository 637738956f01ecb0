import { crc32 } from 'node:zlib';
import { type Entry, fromBufferPromise, openPromise, type ZipFile } from 'yauzl';
import { messageOf } from '../errors.ts';
import { FileError, inMegabytes, MEGABYTE } from './file-error.ts';
import type { Bytes } from './streams.ts';

const MAX_ENTRIES = 100_000;
/** The list of entries is at an archive's end, so one that is not a file of its own has to be held in memory. */
const MAX_HELD_SIZE = 256 * MEGABYTE;
const OPTIONS = { lazyEntries: true, autoClose: false };

/** The start of the first entry, or of the end of an empty archive. */
export const isZip = (head: Buffer): boolean => ['504b0304', '504b0506'].includes(head.subarray(0, 4).toString('hex'));

const damaged = (problem: string) => new FileError(`the zip archive is damaged: ${problem}; copy or download it again`);

export class ZipArchive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  /** Opens the file at a path, or the bytes of a stream. */
  static async open(source: string | Bytes): Promise<ZipArchive> {
    const held = typeof source === 'string' ? source : await holdAll(source);
    let zip: ZipFile | undefined;
    try {
      zip = await (typeof held === 'string' ? openPromise(held, OPTIONS) : fromBufferPromise(held, OPTIONS));
      return new ZipArchive(zip, await entriesOf(zip));
    } catch (error) {
      zip?.close();
      throw error instanceof FileError ? error : damaged(messageOf(error).replace(/\..*/, ''));
    }
  }

  /** The names of its files, in a fixed order. Hidden ones, and those that macOS adds, are left out. */
  get names(): string[] {
    return [...this.entries.keys()].filter((name) => !/(?:^|\/)(?:\.[^/]|__MACOSX\/)|\/$/.test(name)).sort();
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  packedSizeOf(name: string): number {
    return this.entries.get(name)?.compressedSize ?? 0;
  }

  async *read(name: string): AsyncGenerator<Buffer> {
    const entry = this.entries.get(name) as Entry;
    if (entry.isEncrypted()) throw new FileError('it is protected by a password; unpack it first');
    if (!entry.canDecodeFileData())
      throw new FileError('it is compressed by another method than deflate; unpack it first');
    let checksum = 0;
    try {
      for await (const chunk of await this.zip.openReadStreamPromise(entry)) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch (error) {
      throw damaged(messageOf(error));
    }
    if (checksum !== entry.crc32) throw damaged('a checksum does not match');
  }

  close(): void {
    this.zip.close();
  }
}

async function entriesOf(zip: ZipFile): Promise<Map<string, Entry>> {
  if (zip.entryCount > MAX_ENTRIES) {
    throw new FileError(
      `it has more than ${MAX_ENTRIES.toLocaleString('en')} entries, which is the limit; unpack it first`,
    );
  }
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) {
    const name = entry.fileName.replace(/^(?:\.\/)+/, '');
    if (entries.has(name) && !name.endsWith('/'))
      throw new FileError(`it has two entries named ${name}; unpack the one you want`);
    if (name) entries.set(name, entry);
  }
  return entries;
}

async function holdAll(bytes: Bytes): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of bytes) {
    size += chunk.length;
    if (size > MAX_HELD_SIZE) {
      const limit = inMegabytes(MAX_HELD_SIZE);
      throw new FileError(`a zip archive in a pipe or in another archive may have up to ${limit}; save it as a file`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
