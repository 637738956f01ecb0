import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { uniqueBy } from '../collections.ts';
import { GatewayError, messageOf } from '../errors.ts';

export interface DataFile {
  readonly path: string;
  readonly bytes: number;
  readonly realPath: string;
}

const EXTENSIONS = 'ttl turtle nt ntriples nq nquads trig n3 rdf rdfs owl xml jsonld json'.split(' ');
const IS_RDF = new RegExp(`\\.(?:${EXTENSIONS.join('|')})(?:\\.gz)?$`, 'i');

/** The files named, and the RDF files at any depth in the folders named, each once and in a fixed order. */
export async function findFiles(paths: readonly string[]): Promise<DataFile[]> {
  const files: DataFile[] = [];
  for (const path of paths) {
    const found = await walk(path, []).catch((error) => {
      const reason = { ENOENT: 'no such file or folder', EACCES: 'permission denied' }[String(error.code)];
      throw new GatewayError('BAD_FILE', `${error.path ?? path}: ${reason ?? messageOf(error)}.`);
    });
    if (found.length === 0) {
      throw new GatewayError('BAD_FILE', `${path}: the folder holds no RDF file (.${EXTENSIONS.join(', .')}).`);
    }
    files.push(...found);
  }
  return uniqueBy(files, ({ realPath }) => realPath);
}

async function walk(path: string, above: readonly string[]): Promise<DataFile[]> {
  const status = await stat(path);
  const realPath = await realpath(path);
  if (!status.isDirectory())
    return above.length === 0 || IS_RDF.test(path) ? [{ path, bytes: status.size, realPath }] : [];
  if (above.includes(realPath)) return [];
  const names = (await readdir(path)).filter((name) => !name.startsWith('.')).sort();
  return (await Promise.all(names.map((name) => walk(join(path, name), [...above, realPath])))).flat();
}
