import type { Quad, Term } from '@rdfjs/types';
import { getOrCreate } from '../collections.ts';
import { GatewayError } from '../errors.ts';
import { blank, type Term as PlainTerm } from '../rdf/terms.ts';
import type { TripleTable } from '../rdf/triple-table.ts';
import { OWL } from '../rdf/vocabulary.ts';
import { FileError } from './file-error.ts';
import type { Sink } from './syntax.ts';

export interface CollectOptions {
  /** Keeps only these named graphs, and the files that have no named graph. Without any, all are merged. */
  readonly graphs?: readonly string[];
  readonly lenient?: boolean;
  readonly maxTriples: number;
}

/** What one file adds to the graph. */
export class Collector implements Sink {
  readonly prefixes = new Map<string, string>();
  private hasNamedGraphs = false;
  private readonly blanks = new Map<string, PlainTerm>();
  private readonly imports = new Set<string>();
  private skips = 0;
  private firstSkip: FileError | undefined;

  constructor(
    private readonly blankPrefix: string,
    private readonly options: CollectOptions,
    private readonly triples: TripleTable,
    /** The size of the table before this file. What an earlier attempt at the file added is taken back. */
    private readonly start: number,
  ) {
    triples.truncate(start);
  }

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
    this.triples.add(this.own(subject), predicate.value, this.own(object));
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
      ...(this.triples.size === this.start ? ['no triples were read from it.'] : []),
    ];
  }

  private isWanted(graph: Term): boolean {
    const { graphs = [] } = this.options;
    if (graphs.length === 0) return true;
    if (graph.termType === 'DefaultGraph') return !this.hasNamedGraphs;
    if (!this.hasNamedGraphs) this.triples.truncate(this.start);
    this.hasNamedGraphs = true;
    return graphs.includes(graph.value);
  }

  private own(term: Term): PlainTerm {
    if (term.termType !== 'BlankNode') return term as PlainTerm;
    return getOrCreate(this.blanks, term.value, () => blank(this.blankPrefix + this.blanks.size));
  }

  private checkRoom(): void {
    if (this.triples.size <= this.options.maxTriples) return;
    const limit = this.options.maxTriples.toLocaleString('en');
    throw new GatewayError(
      'BAD_FILE',
      `The files hold more than ${limit} triples. Load them into a SPARQL server, and use --endpoint.`,
    );
  }
}
