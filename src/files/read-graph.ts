import { realpath } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { GatewayError } from '../errors.ts';
import type { PrefixTable } from '../rdf/prefixes.ts';
import { TripleTable } from '../rdf/triple-table.ts';
import { readCatalog } from './catalog.ts';
import { type CollectOptions, Collector } from './collector.ts';
import { decode } from './decode.ts';
import type { Document } from './document.ts';
import { BadStatement, FileError } from './file-error.ts';
import { type DataFile, extensionOf, findFiles, hasDataExtension, NO_RDF_FILE, systemProblem } from './find.ts';
import { type DocumentRows, importNotices } from './imports.ts';
import { NoticeCounter } from './notice-counter.ts';
import { NotData } from './other-formats.ts';
import { readRdfXml } from './rdf-xml/read.ts';
import { Reification } from './reification.ts';
import { type NamedBytes, sourceOfEntry, sourceOfFile } from './source.ts';
import { type Bytes, peekText } from './streams.ts';
import { type Syntax, syntaxOf } from './syntax.ts';
import { readTurtle } from './turtle/read.ts';
import { type Unpacked, unpack } from './unpack.ts';
import { isZip, ZipArchive } from './zip.ts';

export interface ReadOptions extends CollectOptions {
  /** From 0 to 1. A pipe does not count, as its size is not known. */
  readonly onProgress?: ((done: number) => void) | undefined;
  readonly signal?: AbortSignal | undefined;
}

export interface ReadGraph {
  readonly triples: TripleTable;
  readonly prefixes: PrefixTable;
  readonly notices: string[];
}

/** Merges RDF files of any syntax into one table. The event loop gets a turn after each chunk of text. */
export function readGraph(paths: readonly string[], options: ReadOptions): Promise<ReadGraph> {
  return new GraphReader(options).read(paths);
}

class GraphReader {
  private readonly triples = new TripleTable();
  private readonly reification = new Reification(this.triples);
  private readonly prefixes = new Map<string, string>();
  private readonly notices: string[] = [];
  private readonly documents: DocumentRows[] = [];
  /** From catalogs: the URL of the local copy of each ontology. */
  private readonly copies = new Map<string, string>();
  private readonly passedOver = new NoticeCounter();
  private totalBytes = 0;
  private bytesRead = 0;

  constructor(private readonly options: ReadOptions) {}

  async read(paths: readonly string[]): Promise<ReadGraph> {
    const { triples, notices, passedOver } = this;
    const files = await findFiles(paths, (path) => passedOver.add(path));
    const named = await Promise.all(paths.map((path) => realpath(path).catch(() => path)));
    this.totalBytes = files.reduce((sum, { bytes }) => sum + bytes, 0);
    for (const file of files) await this.readFile(file, named);

    if (this.documents.length === 0 && files.length > 0) {
      throw new GatewayError('BAD_FILE', `${paths.join(', ')}: there is no RDF file among these.`);
    }
    if (this.options.graphs?.length && triples.size === 0) {
      throw new GatewayError('BAD_FILE', `The files hold no graph named ${this.options.graphs.join(' or ')}.`);
    }
    this.reification.separateSharedReifiers();
    notices.push(...importNotices(triples, this.documents, this.copies));
    if (passedOver.count > 0) notices.push(passedOver.notice('Passed over files that are not RDF by name or content'));
    return { triples, prefixes: Object.fromEntries(this.prefixes), notices };
  }

  private async readFile(file: DataFile, named: readonly string[]): Promise<void> {
    const end = this.bytesRead + file.bytes;
    // Some bytes are read twice.
    const onBytes = (count: number) => {
      this.bytesRead = Math.min(end, this.bytesRead + count);
      if (this.totalBytes > 0) this.options.onProgress?.(this.bytesRead / this.totalBytes);
    };
    const source = sourceOfFile(file, { named, onBytes });
    try {
      await this.readSource(source, onBytes);
    } finally {
      await source.close?.();
    }
    onBytes(file.bytes);
  }

  private async readSource(source: NamedBytes, onBytes: (count: number) => void): Promise<void> {
    try {
      const unpacked = await unpack(source.open(), source.limit, source.layers);
      if (isZip(unpacked.head)) await this.readArchive(source, unpacked, onBytes);
      else await this.readText(source, unpacked);
    } catch (error) {
      this.options.signal?.throwIfAborted();
      // A name such as pom.xml or photos.zip does not promise RDF, so in a folder it is no mistake.
      const isExpected =
        error instanceof NotData && source.isFound && ['xml', 'zip'].includes(extensionOf(source.name));
      if (!isExpected) throw explained(source.name, error);
      this.passedOver.add(source.name);
    }
  }

  private async readArchive(source: NamedBytes, unpacked: Unpacked, onBytes: (count: number) => void): Promise<void> {
    const path = unpacked.layers === 0 ? source.path : undefined;
    const archive = await ZipArchive.open(path ?? unpacked.fromStart).finally(unpacked.giveUp);
    try {
      const layers = unpacked.layers + 1;
      source.limit.checkLayers(layers);
      const { names } = archive;
      // The only entry of an archive that the user named is meant, whatever it is called.
      const isWanted = (name: string) => hasDataExtension(name) || (names.length === 1 && !source.isFound);
      if (!names.some(isWanted)) throw new NotData(`the archive ${NO_RDF_FILE}`);
      for (const name of names) {
        const entry = sourceOfEntry(name, archive, source, layers);
        if (isWanted(name)) await this.readSource(entry, () => {});
        else this.passedOver.add(entry.name);
        onBytes(archive.packedSizeOf(name));
      }
    } finally {
      archive.close();
    }
  }

  private async readText(source: NamedBytes, unpacked: Unpacked): Promise<void> {
    const { head, fromStart, giveUp } = await peekText(decode(unpacked));
    const document: Document = {
      baseIri: source.url,
      extension: extensionOf(source.name),
      text: this.paced(fromStart),
      textAgain: () => (source.canOpen() ? this.paced(textOf(source.open(), source)) : undefined),
      textAt: (url) => this.paced(textOf(source.openOther(url), source)),
    };
    try {
      const syntax = syntaxOf(head, document.extension);
      if (syntax !== 'catalog') await this.readDocument(source.name, document, syntax);
      else for (const [ontology, copy] of await readCatalog(document)) this.copies.set(ontology, copy);
    } finally {
      await giveUp();
    }
  }

  private async readDocument(name: string, document: Document, syntax: Syntax): Promise<void> {
    const { triples, options } = this;
    const collector = new Collector(`f${this.documents.length}b`, options, triples, this.reification);
    let isContext = false;
    if (syntax === 'turtle') await readTurtle(document, collector, options.lenient ?? false);
    else if (syntax === 'rdf-xml') await readRdfXml(document, collector);
    else {
      // jsonld.js takes a while to load, and most graphs do without it.
      const { readJsonLd } = await import('./json-ld/read.ts');
      ({ isContext } = await readJsonLd(document, collector));
    }
    const notices = collector.notices();
    if (triples.size === collector.start && !isContext) notices.push('no triples were read from it.');
    for (const notice of notices) this.notices.push(`${name}: ${notice}`);
    for (const [prefix, namespace] of collector.prefixes) this.prefixes.set(prefix, namespace);
    this.documents.push({ name, url: document.baseIri, start: collector.start, end: triples.size });
  }

  /** Files are read again while the server answers, and a stream that has read ahead would never let it. */
  private async *paced(text: AsyncIterable<string>): AsyncGenerator<string> {
    for await (const chunk of text) {
      await setImmediate();
      this.options.signal?.throwIfAborted();
      yield chunk;
    }
  }
}

async function* textOf(bytes: Bytes, { limit, layers }: NamedBytes): AsyncGenerator<string> {
  yield* decode(await unpack(bytes, limit, layers));
}

function explained(name: string, error: unknown): GatewayError {
  if (error instanceof GatewayError) return error;
  if (!(error instanceof FileError)) {
    const isTooLong = error instanceof RangeError && /string length/.test(error.message);
    const problem = isTooLong ? 'one value or statement in it is too long to be read' : systemProblem(error);
    return new GatewayError('BAD_FILE', `${name}: ${problem}.`);
  }
  const where = error.line ? `${name}, line ${error.line}` : name;
  const advice = error instanceof BadStatement ? ' --lenient skips bad statements.' : '';
  return new GatewayError('BAD_FILE', `${where}: ${error.message}.${advice}`);
}
