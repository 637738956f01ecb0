import type { Quad, Term } from '@rdfjs/types';
import { DataFactory, Writer } from 'n3';
import { getOrCreate } from '../collections.ts';
import { GatewayError } from '../errors.ts';
import { OWL } from '../rdf/vocabulary.ts';
import { FileError } from './file-error.ts';
import type { Sink } from './syntax.ts';

export interface CollectOptions<Chunk> {
  /** Keeps only these named graphs, and the files that have no named graph. Without any, all are merged. */
  readonly graphs?: readonly string[];
  readonly lenient?: boolean;
  readonly maxTriples: number;
  /** Stores a run of N-Triples lines. */
  readonly pack: (nTriples: string) => Chunk;
}

const CHUNK_LENGTH = 1 << 20;

/** What one file adds to the graph. */
export class Collector<Chunk> implements Sink {
  chunks: Chunk[] = [];
  readonly prefixes = new Map<string, string>();
  triples = 0;
  private text = '';
  private hasNamedGraphs = false;
  private readonly writer = new Writer({ format: 'N-Triples' });
  private readonly blanks = new Map<string, Term>();
  private readonly imports = new Set<string>();
  private skips = 0;
  private firstSkip: FileError | undefined;

  constructor(
    private readonly blankPrefix: string,
    private readonly options: CollectOptions<Chunk>,
    private readonly room: number,
  ) {}

  readonly quad = ({ subject, predicate, object, graph }: Quad): void => {
    if (!this.isWanted(graph)) return;
    const isPlain = ({ termType }: Term) => termType !== 'Quad' && termType !== 'Variable';
    if (
      !isPlain(subject) ||
      !isPlain(object) ||
      subject.termType === ('Literal' as string) ||
      predicate.termType !== 'NamedNode'
    ) {
      this.skipped(
        new FileError(`a statement about <${predicate.value}> holds a quoted triple, a variable or a literal subject`),
      );
      return;
    }
    if (predicate.value === `${OWL}imports`) this.imports.add(object.value);
    this.text += this.writer.quadToString(this.own(subject), predicate, this.own(object));
    this.triples += 1;
    if (this.text.length > CHUNK_LENGTH) this.flush();
  };

  prefix(name: string, iri: string): void {
    this.prefixes.set(name, iri);
  }

  skipped(error: FileError): void {
    this.skips += 1;
    this.firstSkip ??= error;
  }

  /** Passes the text on until the store would be full. */
  async *watch(text: AsyncIterable<string>): AsyncGenerator<string> {
    for await (const chunk of text) {
      yield chunk;
      this.checkRoom();
    }
  }

  finish(): this {
    this.checkRoom();
    if (this.firstSkip && !this.options.lenient) throw new FileError(`${this.firstSkip.message}; --lenient skips it`);
    this.flush();
    return this;
  }

  notices(): string[] {
    const { skips, firstSkip } = this;
    const where = firstSkip?.line ? `on line ${firstSkip.line}` : 'fault';
    return [
      ...(firstSkip
        ? [`skipped ${skips} bad statement${skips > 1 ? 's' : ''}; the first ${where}: ${firstSkip.message}.`]
        : []),
      ...[...this.imports].map(
        (iri) => `owl:imports <${iri}> is not followed, as nothing is fetched from the network; add it as a file.`,
      ),
      ...(this.triples === 0 ? ['no triples were read from it.'] : []),
    ];
  }

  private isWanted(graph: Term): boolean {
    const { graphs = [] } = this.options;
    if (graphs.length === 0) return true;
    if (graph.termType === 'DefaultGraph') return !this.hasNamedGraphs;
    if (!this.hasNamedGraphs) Object.assign(this, { hasNamedGraphs: true, chunks: [], text: '', triples: 0 });
    return graphs.includes(graph.value);
  }

  private own<T extends Term>(term: T): T {
    if (term.termType !== 'BlankNode') return term;
    return getOrCreate(this.blanks, term.value, () => DataFactory.blankNode(this.blankPrefix + this.blanks.size)) as T;
  }

  private checkRoom(): void {
    if (this.triples <= this.room) return;
    const limit = this.options.maxTriples.toLocaleString('en');
    throw new GatewayError(
      'BAD_FILE',
      `The files hold more than the embedded store's ${limit} triples. Load them into a SPARQL server, and use --endpoint.`,
    );
  }

  private flush(): void {
    if (this.text) this.chunks.push(this.options.pack(this.text));
    this.text = '';
  }
}
