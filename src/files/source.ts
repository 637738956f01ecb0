import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { dirname, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { FileError, MEGABYTE } from './file-error.ts';
import { type DataFile, isStandardInput, systemProblem } from './find.ts';
import { type Bytes, CHUNK_SIZE, Replay } from './streams.ts';
import { UnpackLimit } from './unpack.ts';
import type { ZipArchive } from './zip.ts';

/** So much of a pipe is kept, for a document that turns out to be N3 and has to be read again. */
const REPLAY_SIZE = 16 * MEGABYTE;

/** Bytes with a name, which may still be packed: a file, a pipe, or an entry of an archive. */
export interface NamedBytes {
  /** For messages. */
  readonly name: string;
  readonly url: string;
  /** Set if it is a plain file, which can be read in any order. */
  readonly path?: string;
  /** Whether it was found in a folder or an archive, and not named by the user. */
  readonly isFound: boolean;
  /** The compressions and archives around it. */
  readonly layers: number;
  readonly limit: UnpackLimit;
  canOpen(): boolean;
  open(): Bytes;
  /** A file that it refers to. Fails unless that lies where reading is allowed. */
  openOther(url: URL): Bytes;
  close?(): Promise<void>;
}

export interface FileAccess {
  /** The real paths of the files and folders that the user named. */
  readonly named: readonly string[];
  /** Gets the number of bytes just read from disk. */
  onBytes(count: number): void;
}

export function sourceOfFile(file: DataFile, { named, onBytes }: FileAccess): NamedBytes {
  const { path, isFound } = file;
  const common = { url: pathToFileURL(path).href, isFound, layers: 0 };
  if (!file.isPipe) {
    return {
      ...common,
      name: path,
      path,
      limit: new UnpackLimit(() => file.bytes),
      canOpen: () => true,
      open: () => counted(streamOf(path), onBytes),
      openOther: async function* (url) {
        yield* openAllowed(url, [...named, await realpath(dirname(path)), dirname(file.realPath)]);
      },
    };
  }
  let size = 0;
  const bytes = counted(isStandardInput(path) ? standardInput() : streamOf(path), (count) => {
    size += count;
  });
  const replay = new Replay(bytes, REPLAY_SIZE);
  return {
    ...common,
    name: isStandardInput(path) ? 'standard input' : path,
    limit: new UnpackLimit(() => size),
    canOpen: () => replay.canStartAgain,
    open: () => replay.fromStart(),
    openOther: (url) => openAllowed(url, named),
    close: () => replay.close(),
  };
}

/** An archive counts as a folder: `a.zip/b.ttl` is an entry's name in messages, and its base IRI. */
export function sourceOfEntry(entry: string, archive: ZipArchive, outer: NamedBytes, layers: number): NamedBytes {
  const folderUrl = `${outer.url}/`;
  return {
    name: `${outer.name}/${entry}`,
    url: folderUrl + entry.split('/').map(encodeURIComponent).join('/'),
    isFound: true,
    layers,
    limit: outer.limit,
    canOpen: () => true,
    open: () => outer.limit.watch(archive.read(entry)),
    openOther(url) {
      if (!url.href.startsWith(folderUrl)) return outer.openOther(url);
      const other = decodeURIComponent(url.href.slice(folderUrl.length));
      if (!archive.has(other)) throw new FileError('the archive has no such file');
      return outer.limit.watch(archive.read(other));
    },
  };
}

const streamOf = (path: string): Bytes => createReadStream(path, { highWaterMark: CHUNK_SIZE });

async function* counted(bytes: Bytes, onBytes: (count: number) => void): AsyncGenerator<Buffer> {
  for await (const chunk of bytes) {
    onBytes(chunk.length);
    yield chunk;
  }
}

async function* standardInput(): AsyncGenerator<Buffer> {
  const { stdin } = process;
  // A second reading would find nothing, and give an empty graph.
  if (stdin.readableDidRead || stdin.readableEnded) throw new FileError('it has been read, and cannot be read again');
  yield* stdin;
}

/** Links are resolved before the check, so that none leads out of the allowed places. */
async function* openAllowed(url: URL, allowed: readonly string[]): AsyncGenerator<Buffer> {
  const isAllowed = (path: string) =>
    allowed.some((place) => path === place || path.startsWith(place.endsWith(sep) ? place : place + sep));
  try {
    const path = await realpath(fileURLToPath(url));
    if (!isAllowed(path)) {
      throw new FileError(
        "it is outside this file's folder and the folders that were named; name it too, or copy it there",
      );
    }
    if (!(await stat(path)).isFile()) throw new FileError('it is not a file');
    yield* streamOf(path);
  } catch (error) {
    throw error instanceof FileError ? error : new FileError(systemProblem(error));
  }
}
