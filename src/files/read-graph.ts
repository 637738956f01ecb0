import { pathToFileURL } from 'node:url';
import { GatewayError, messageOf } from '../errors.ts';
import type { PrefixTable } from '../rdf/prefixes.ts';
import { TripleTable } from '../rdf/triple-table.ts';
import { type CollectOptions, Collector } from './collector.ts';
import { peek, textOf } from './decode.ts';
import { FileError } from './file-error.ts';
import { type DataFile, findFiles } from './find.ts';
import { readJsonLd } from './json-ld.ts';
import { readRdfXml } from './rdf-xml.ts';
import { type SyntaxReader, syntaxOf } from './syntax.ts';
import { lenientTurtle, strictTurtle } from './turtle.ts';

export interface ReadOptions extends CollectOptions {
  /** From 0 to 1. */
  readonly onProgress?: ((done: number) => void) | undefined;
}

export interface ReadGraph {
  readonly triples: TripleTable;
  readonly prefixes: PrefixTable;
  readonly notices: string[];
}

/** Merges RDF files of any syntax into one table. */
export async function readGraph(paths: readonly string[], options: ReadOptions): Promise<ReadGraph> {
  const files = await findFiles(paths);
  const totalBytes = files.reduce((sum, { bytes }) => sum + bytes, 0);
  const graph = { triples: new TripleTable(), prefixes: {}, notices: [] as string[] };
  let bytesBefore = 0;
  for (const [index, file] of files.entries()) {
    const onBytes = (bytes: number) => options.onProgress?.((bytesBefore + bytes) / totalBytes);
    const start = graph.triples.size;
    const read = await readFile(
      file,
      onBytes,
      options,
      () => new Collector(`f${index}b`, options, graph.triples, start),
    );
    bytesBefore += file.bytes;
    graph.notices.push(...read.notices().map((notice) => `${file.path}: ${notice}`));
    Object.assign(graph.prefixes, Object.fromEntries(read.prefixes));
  }
  if (options.graphs?.length && graph.triples.size === 0) {
    throw new GatewayError('BAD_FILE', `The files hold no graph named ${options.graphs.join(' or ')}.`);
  }
  return graph;
}

async function readFile(
  { path }: DataFile,
  onBytes: (bytes: number) => void,
  { lenient }: ReadOptions,
  collect: () => Collector,
): Promise<Collector> {
  const attempt = async (turtle: SyntaxReader) => {
    const collector = collect();
    const [head = '', text] = await peek(textOf(path, onBytes));
    const read = { xml: readRdfXml, json: readJsonLd, turtle }[syntaxOf(head)];
    await read(collector.watch(text), pathToFileURL(path).href, collector);
    return collector.finish();
  };
  // Most N3 files are plain Turtle, and the parser's N3 mode scopes blank node labels in ways of its own.
  const readers = [strictTurtle(), strictTurtle('text/n3'), ...(lenient ? [lenientTurtle] : [])];
  const failures: unknown[] = [];
  for (const reader of readers) {
    try {
      return await attempt(reader);
    } catch (error) {
      if (error instanceof GatewayError) throw error;
      failures.push(error);
      if (!(error instanceof FileError && error.skippable)) break;
    }
  }
  throw explained(
    path,
    failures.reduce((a, b) => (lineOf(b) > lineOf(a) ? b : a)),
    lenient,
  );
}

const lineOf = (error: unknown) => (error instanceof FileError ? (error.line ?? 0) : 0);

function explained(path: string, error: unknown, lenient = false): GatewayError {
  const isGzip = String((error as { code?: string }).code).startsWith('Z_');
  const advice = error instanceof FileError && error.skippable && !lenient ? ' --lenient skips bad statements.' : '';
  const where = lineOf(error) ? `${path}, line ${lineOf(error)}` : path;
  return new GatewayError(
    'BAD_FILE',
    `${where}: ${isGzip ? 'the gzip data is damaged: ' : ''}${messageOf(error)}.${advice}`,
  );
}
