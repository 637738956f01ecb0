import { EventEmitter } from 'node:events';
import type { BaseQuad, NamedNode } from '@rdfjs/types';
import { Parser } from 'n3';
import { BadStatement, quoted } from '../file-error.ts';
import { resolveIri } from '../iri.ts';
import type { Sink } from '../sink.ts';
import { FACTORY_WITHOUT_BREAKS, withBreaks, withoutBreaks } from './language-tags.ts';
import { explain, missingPunctuation, type ParserError, spelled, type Token, unreadableText } from './messages.ts';

/** A place in the text given to one parser. Lines count from 1 and columns from 0. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export class TurtleFault extends BadStatement {
  constructor(
    message: string,
    override readonly line: number,
    /** Whether what stands there would have a meaning in N3. */
    readonly suggestsN3 = false,
  ) {
    super(message, line);
  }
}

export interface TurtleOptions {
  /** Without it, the text may be Turtle, TriG, N-Triples or N-Quads. */
  readonly isN3: boolean;
  readonly extension: string;
  readonly lenient: boolean;
}

/** What the statements so far mean for those to come. It outlives a parser that meets a fault. */
export class TurtleState {
  readonly prefixes = new Map<string, string>();
  /** What stood before the brace of the open graph, as Turtle. */
  openGraph: string | undefined;
  hasNamedGraphs = false;
  hasTokens = false;
  hasTriples = false;
  /** Whether every token so far could be one of N-Quads. */
  isPlain = true;

  constructor(public baseIri: string) {}

  /** One line that brings a new parser into this state. */
  get prelude(): string {
    const prefixes = [...this.prefixes].map(([name, iri]) => `@prefix ${name}: <${iri}> . `).join('');
    return `${prefixes}${this.openGraph === undefined ? '' : `${this.openGraph} {`}\n`;
  }
}

const N_QUADS_TOKENS = new Set([
  'IRI',
  'blank',
  'literal',
  'typeIRI',
  'langcode',
  'dircode',
  '.',
  '<<(',
  ')>>',
  'VERSION',
]);
const N3_TEXT = /^(?:=|<[=-]|\?\w|@for(?:All|Some)|(?:is|has|id)$)/;
/** Extensions that say that a statement has no fourth term. */
const WITHOUT_QUADS = new Set(['ttl', 'turtle', 'trig', 'n3']);
const N_TRIPLES = new Set(['nt', 'ntriples']);
const N_QUADS = new Set(['nq', 'nquads']);
const PRELUDE_LINES = 1;

/**
 * One run of N3.js, which ends at the first fault by throwing it. The tokens are watched for where statements end, and
 * for mistakes that the parser would read as something else, because it takes five syntaxes at once.
 */
export class StatementParser {
  /** Just after the last whole statement. */
  lastEnd: Position = { line: 1, column: 0 };

  private readonly input = new EventEmitter();
  /** With `lenient`, a statement counts only if all of it is good. */
  private held: BaseQuad[] = [];
  private isInPrelude = true;
  private first: Token | undefined;
  private previous: Token | undefined;
  private token: Token | undefined;
  private endsStatement = false;
  private formulaDepth = 0;
  private followsDefaultGraph = false;

  constructor(
    private readonly state: TurtleState,
    private readonly options: TurtleOptions,
    private readonly sink: Sink,
    /** The lines of the document before this parser's text. */
    private readonly linesBefore: number,
  ) {
    const settings = {
      baseIRI: state.baseIri,
      factory: FACTORY_WITHOUT_BREAKS,
      format: options.isN3 ? 'text/n3' : undefined,
      // The same for every parser of a document, and unlike the labels that N3.js makes for "[]".
      blankNodePrefix: 'label-',
      formulaScopedBlankNodes: true,
      implicitEmptyPrefix: options.extension === 'n3',
    };
    const callbacks = {
      onToken: (token: Token) => {
        this.onToken(token);
        respellTag(token, withBreaks);
      },
      onTokenEnd: (token: Token) => respellTag(token, withoutBreaks),
      onQuad: (error: ParserError | null, quad: BaseQuad | null) => {
        if (error) this.onError(error);
        else if (quad) this.onQuad(quad);
      },
      onPrefix: (name: string, { value }: NamedNode) => {
        state.prefixes.set(name, value);
        sink.prefix(name, value);
      },
    };
    new Parser(settings).parse(this.input as never, callbacks as never);
    this.write(state.prelude);
    this.isInPrelude = false;
  }

  /** The parser works as each chunk is emitted, so a fault is thrown from here. */
  write(text: string): void {
    this.input.emit('data', text);
  }

  end(): void {
    this.input.emit('end');
  }

  private onToken(token: Token): void {
    if (this.isInPrelude) return;
    // Only now is it known that the parser took the token before.
    if (this.endsStatement) this.finishStatement();
    const { state, token: previous } = this;
    const { type } = token;
    this.previous = previous;
    this.token = token;
    this.first ??= token;
    state.hasTokens = true;
    if (state.isPlain && !N_QUADS_TOKENS.has(type)) state.isPlain = false;
    if (this.options.isN3) this.checkN3(token);
    // A literal's prefix is the datatype of a number or a boolean.
    if ((type === 'type' || type === 'typeIRI') && (previous?.type !== 'literal' || previous.prefix)) {
      throw this.fault('a datatype can follow only a string that has no language tag', token.line);
    }
    if (type === 'IRI' && (previous?.type === 'BASE' || previous?.type === '@base')) {
      state.baseIri = resolveIri(token.value, state.baseIri);
    }
    this.endsStatement = this.formulaDepth === 0 && this.isLast(token, this.first);
  }

  private isLast({ type }: Token, first: Token): boolean {
    if (type === '.') return true;
    if (type === '{' || type === '}') return !this.options.isN3;
    if (first.type === 'PREFIX' || first.type === 'BASE') return type === 'IRI';
    return first.type === 'VERSION' && type === 'literal';
  }

  /** N3 gives a meaning to what in Turtle is a slip of the pen. */
  private checkN3(token: Token): void {
    const { type, line } = token;
    if (type === '{') this.formulaDepth += 1;
    if (type === '}') this.formulaDepth -= 1;
    if (type === '.' && this.previous === this.first && this.previous) {
      throw this.fault(`${spelled(this.previous)} stands alone, without a property and a value`, line);
    }
    if ((type === '^' || type === '!') && this.options.extension !== 'n3') {
      throw this.fault(`"${type}" makes a path, which is read only in a file named *.n3`, line);
    }
  }

  private finishStatement(): void {
    const { state } = this;
    const last = this.token as Token;
    this.followsDefaultGraph = last.type === '}' && state.openGraph === '';
    if (last.type === '{') state.openGraph = last === this.first ? '' : this.graphName(this.previous as Token);
    if (last.type === '}') state.openGraph = undefined;
    if (state.openGraph) state.hasNamedGraphs = true;
    if (this.held.length > 0) {
      for (const quad of this.held) this.sink.add(quad);
      this.held = [];
    }
    this.lastEnd = { line: last.line - PRELUDE_LINES, column: last.end };
    this.first = undefined;
    this.endsStatement = false;
  }

  private graphName({ type, prefix, value }: Token): string {
    if (type === 'IRI') return `<${value}>`;
    if (type === 'prefixed') return `<${this.state.prefixes.get(prefix)}${value}>`;
    return '[]';
  }

  private onQuad(quad: BaseQuad): void {
    const { state, options } = this;
    const token = this.token as Token;
    if (quad.graph.termType !== 'DefaultGraph') {
      if (options.isN3) {
        this.sink.drop('statements in N3 formulas, which are not asserted', `line ${this.lineOf(token.line)}`);
        return;
      }
      if (state.openGraph === undefined) this.checkFourthTerm(token);
    }
    if (options.isN3 && !isRdf(quad)) {
      const problem = `a statement about ${quoted(quad.predicate.value)} has a variable, or a term where RDF allows none such`;
      this.sink.skip(this.fault(problem, token.line));
      return;
    }
    state.hasTriples = true;
    if (options.lenient) this.held.push(quad);
    else this.sink.add(quad);
  }

  /** A fourth term is the graph in N-Quads. In Turtle it is a value that lacks its comma. */
  private checkFourthTerm(token: Token): void {
    const { state } = this;
    const { extension } = this.options;
    // A statement of N-Quads has one line, so this is the subject of the next.
    if (token.line !== this.first?.line) throw this.fault(missingPunctuation(token), token.line);
    const startsWithQuad = state.hasNamedGraphs || !state.hasTriples;
    const isNQuads = N_QUADS.has(extension) || (state.isPlain && (startsWithQuad || !WITHOUT_QUADS.has(extension)));
    if (!isNQuads) {
      const otherCure = state.isPlain ? '; if the file is N-Quads, name it *.nq' : '';
      throw this.fault(missingPunctuation(token) + otherCure, token.line);
    }
    state.hasNamedGraphs = true;
    if (WITHOUT_QUADS.has(extension) || N_TRIPLES.has(extension)) {
      this.sink.drop('fourth terms, taken for the graph names of N-Quads', spelled(token));
    }
  }

  private onError(error: ParserError): never {
    const { token, line } = error.context;
    if (!token && this.endsStatement) this.finishStatement();
    const hasBraces = this.followsDefaultGraph || (token?.type === '{' && !this.state.openGraph);
    const isFormula = hasBraces && this.options.extension !== 'trig';
    const suggestsN3 = isFormula || N3_TEXT.test(unreadableText(error) || (token?.type ?? ''));
    // The end of the text is often on an empty line after the statement that it cuts.
    const faultLine = token?.type === 'eof' ? (this.previous?.line ?? line) : line;
    throw new TurtleFault(explain(error), this.lineOf(faultLine), suggestsN3);
  }

  private fault(message: string, parserLine: number): TurtleFault {
    return new TurtleFault(message, this.lineOf(parserLine));
  }

  private lineOf(parserLine: number): number {
    return this.linesBefore + parserLine - PRELUDE_LINES;
  }
}

function respellTag(token: { readonly type: string; value: string }, respell: (tag: string) => string): void {
  if (token.type === 'langcode') token.value = respell(token.value);
}

function isRdf({ subject, predicate, object }: BaseQuad): boolean {
  if (subject.termType !== 'NamedNode' && subject.termType !== 'BlankNode') return false;
  if (predicate.termType !== 'NamedNode') return false;
  return object.termType === 'Quad' ? isRdf(object) : object.termType !== 'Variable';
}
