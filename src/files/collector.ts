import type { BaseQuad, Term } from '@rdfjs/types';
import { getOrCreate } from '../collections.ts';
import { GatewayError } from '../errors.ts';
import { TermTable } from '../rdf/term-table.ts';
import { blank, type Term as PlainTerm } from '../rdf/terms.ts';
import type { TripleTable } from '../rdf/triple-table.ts';
import { type BadStatement, quoted } from './file-error.ts';
import { NoticeCounter } from './notice-counter.ts';
import { type NumberedTriple, REIFIES, type Reification } from './reification.ts';
import { BASE_DIRECTIONS, type Sink } from './sink.ts';

export interface CollectOptions {
  /** Keeps only these named graphs, and the files that have no named graph. Without any, all are merged. */
  readonly graphs?: readonly string[];
  readonly lenient?: boolean;
  readonly maxTriples: number;
}

/** What one reading of a document has found, besides triples. */
class Findings {
  readonly prefixes = new Map<string, string>();
  /** Numbers the document's labels. A `Map` would hold the parser's strings, and through them the whole text. */
  readonly blankLabels = new TermTable();
  readonly dropped = new Map<string, NoticeCounter>();
  readonly skippedLines = new NoticeCounter();
  firstSkipped: BadStatement | undefined;
  hasNamedGraphs = false;
}

/** Adds one document to the graph, and keeps account of what it leaves out. */
export class Collector implements Sink {
  private found = new Findings();
  /** The size of the table before this document. */
  readonly start: number;

  constructor(
    private readonly blankPrefix: string,
    private readonly options: CollectOptions,
    private readonly triples: TripleTable,
    private readonly reification: Reification,
  ) {
    this.start = triples.size;
  }

  get prefixes(): ReadonlyMap<string, string> {
    return this.found.prefixes;
  }

  add({ subject, predicate, object, graph }: BaseQuad): void {
    if (!this.isWanted(graph)) return;
    if (object.termType === 'Quad' && predicate.value === REIFIES) {
      this.reification.describe(this.triples.idOf(this.plain(subject)), this.numbered(object));
    } else {
      this.triples.add(this.plain(subject), predicate.value, this.plain(object));
    }
    if (this.triples.size > this.options.maxTriples) throw tooManyTriples(this.options.maxTriples);
  }

  prefix(name: string, iri: string): void {
    this.found.prefixes.set(name, iri);
  }

  skip(fault: BadStatement): void {
    if (!this.options.lenient) throw fault;
    this.found.firstSkipped ??= fault;
    this.found.skippedLines.add(String(fault.line));
  }

  drop(kind: string, name: string): void {
    getOrCreate(this.found.dropped, kind, () => new NoticeCounter()).add(name);
  }

  restart(): void {
    this.reification.truncate(this.start);
    this.found = new Findings();
  }

  notices(): string[] {
    const { firstSkipped, skippedLines, dropped } = this.found;
    const notices = [...dropped].map(([kind, tally]) => tally.notice(`dropped ${kind}`));
    if (!firstSkipped) return notices;
    const isOne = skippedLines.count === 1;
    const statements = isOne ? '1 bad statement' : `${skippedLines.count.toLocaleString('en')} bad statements`;
    const lines = isOne ? '' : ` Their lines: ${skippedLines.list}.`;
    return [
      `skipped ${statements}; the first on line ${firstSkipped.line}: ${firstSkipped.message}.${lines}`,
      ...notices,
    ];
  }

  private isWanted(graph: Term): boolean {
    const { graphs } = this.options;
    if (!graphs?.length) return true;
    if (graph.termType === 'DefaultGraph') return !this.found.hasNamedGraphs;
    if (!this.found.hasNamedGraphs) this.reification.truncate(this.start);
    this.found.hasNamedGraphs = true;
    return graphs.includes(graph.value);
  }

  /** The term as the graph has it: RDF 1.1, with a blank node label that no other document uses. */
  private plain(term: Term): PlainTerm {
    if (term.termType === 'BlankNode') return this.blankFor(term.value);
    if (term.termType === 'Quad') return this.statementFor(term);
    if (term.termType === 'Literal' && term.direction) this.drop(BASE_DIRECTIONS, quoted(term.value));
    return term as PlainTerm;
  }

  private blankFor(label: string): PlainTerm {
    return blank(this.blankPrefix + this.found.blankLabels.add(label));
  }

  /** A triple term is the same term wherever it stands, so it has one statement. No parser's label holds a space. */
  private statementFor(term: BaseQuad): PlainTerm {
    const triple = this.numbered(term);
    const label = triple.join(' ');
    const isNew = this.found.blankLabels.find(label) === undefined;
    const statement = this.blankFor(label);
    if (isNew) this.reification.describe(this.triples.idOf(statement), triple);
    return statement;
  }

  private numbered({ subject, predicate, object }: BaseQuad): NumberedTriple {
    const numberOf = (term: Term) => this.triples.idOf(this.plain(term));
    return [numberOf(subject), numberOf(predicate), numberOf(object)];
  }
}

function tooManyTriples(limit: number): GatewayError {
  return new GatewayError(
    'BAD_FILE',
    `The files hold more than ${limit.toLocaleString('en')} triples. Load them into a SPARQL server, and use --endpoint.`,
  );
}
