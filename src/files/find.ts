import type { Stats } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { uniqueBy } from '../collections.ts';
import { GatewayError, messageOf } from '../errors.ts';
import { STANDARD_INPUT } from '../standard-input.ts';

export interface DataFile {
  readonly path: string;
  /** Zero for a pipe. */
  readonly bytes: number;
  readonly realPath: string;
  /** Standard input, a named pipe or a device, which can be read only once. */
  readonly isPipe: boolean;
  /** Whether it was found in a folder, and not named itself. */
  readonly isFound: boolean;
}

const EXTENSIONS = 'ttl turtle nt ntriples nq nquads trig n3 rdf rdfs owl xml jsonld json'.split(' ');

/** In lower case, and without that of a compression: "nt" for `dump.NT.gz`. */
export const extensionOf = (name: string): string =>
  /\.(\w+)$/.exec(name.toLowerCase().replace(/(?:\.(?:gz|bz2))+$/, ''))?.[1] ?? '';

/** Whether a file in a folder or an archive is worth reading. */
export const hasDataExtension = (name: string): boolean => [...EXTENSIONS, 'zip'].includes(extensionOf(name));

export const NO_RDF_FILE = `holds no RDF file (.${EXTENSIONS.join(', .')})`;

/** Opening `/dev/stdin` fails where standard input is a socket, as it is for a child of Node.js. */
export const isStandardInput = (path: string): boolean => path === STANDARD_INPUT || path === '/dev/stdin';

/** False if one of the paths is standard input or a pipe, whose data is gone after one reading. */
export async function canReadAgain(paths: readonly string[]): Promise<boolean> {
  for (const path of paths) {
    if (isStandardInput(path)) return false;
    const status = await stat(path).catch(() => undefined);
    if (status && isPipe(status)) return false;
  }
  return true;
}

/**
 * The files named, and the RDF files at any depth in the folders named, each once and in a fixed order.
 * `onPassedOver` gets the other files of those folders, but for the hidden ones.
 */
export async function findFiles(paths: readonly string[], onPassedOver?: (path: string) => void): Promise<DataFile[]> {
  const files: DataFile[] = [];
  for (const path of paths) {
    const others: string[] = [];
    const sizeBefore = files.length;
    try {
      for await (const file of walk(path, [], others)) files.push(file);
    } catch (error) {
      throw new GatewayError('BAD_FILE', `${(error as NodeJS.ErrnoException).path ?? path}: ${systemProblem(error)}.`);
    }
    if (files.length === sizeBefore) {
      const example = others[0] ? ` To read a file with another extension, name it: ${others[0]}` : '';
      throw new GatewayError('BAD_FILE', `${path}: the folder ${NO_RDF_FILE}.${example}`);
    }
    for (const other of others) onPassedOver?.(other);
  }
  return uniqueBy(files, ({ realPath }) => realPath);
}

export function systemProblem(error: unknown): string {
  const { code, path = '' } = error as NodeJS.ErrnoException;
  if (code === 'EACCES') return 'permission denied';
  if (code !== 'ENOENT') return messageOf(error);
  if (!/(?:^|\/)https?:\//.test(path)) return 'no such file or folder';
  return 'files are not fetched; download it first, or use --endpoint if it is a SPARQL endpoint';
}

const isPipe = (status: Stats) => !status.isFile() && !status.isDirectory();

/** `above` has the real paths of the folders that lead here, which ends a circle of links. */
async function* walk(path: string, above: readonly string[], others: string[]): AsyncGenerator<DataFile> {
  const isFound = above.length > 0;
  if (isStandardInput(path)) {
    yield { path, bytes: 0, realPath: STANDARD_INPUT, isPipe: true, isFound };
    return;
  }
  const isWanted = !isFound || hasDataExtension(path);
  // A broken link is an error only where data was expected.
  const status = await stat(path).catch((error) => (isWanted ? Promise.reject(error) : undefined));
  if (status?.isDirectory()) {
    const realPath = await realpath(path);
    if (above.includes(realPath)) return;
    const names = (await readdir(path)).filter((name) => !name.startsWith('.')).sort();
    for (const name of names) yield* walk(join(path, name), [...above, realPath], others);
  } else if (status?.isFile() && isWanted) {
    yield { path, bytes: status.size, realPath: await realpath(path), isPipe: false, isFound };
  } else if (isFound) {
    others.push(path);
  } else {
    yield { path, bytes: 0, realPath: path, isPipe: true, isFound };
  }
}
