import { countLines, FileError } from '../file-error.ts';
import type { Sink } from '../sink.ts';
import type { Piece } from './json.ts';

/** About this much text is expanded in one go, during which the server cannot answer. */
const PIECE_LENGTH = 1 << 16;
const MAX_DEPTH = 500;

/** A string with any colon after it, an unclosed string, or punctuation. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|"|[[\]{},]/gs;

/** A part of a document that can be expanded by itself. */
export interface Part {
  /** The whole document, or an array of some of its top-level nodes. */
  readonly piece: Piece;
  /** Arrays of nodes that were cut from the `@graph` of the piece's last top-level node. */
  readonly graphPieces: readonly Piece[];
}

/** An open object, with its keys so far, or an open array. */
interface Container {
  readonly keys: Set<string> | undefined;
  /** Whether it is the `@graph` of a top-level node. */
  readonly isGraph: boolean;
}

/**
 * Cuts a JSON-LD text between nodes, so that no large document is ever in memory as objects. The pieces of a `@graph`
 * wait as text for the end of their node, where its context may stand. Also reports what `JSON.parse` would lose.
 */
export class Splitter {
  private readonly open: Container[] = [];
  private lastKey = '';
  /** The end of the last chunk, which may be the start of a token. */
  private rest = '';
  /** The text of the part so far, and the line on which it starts. */
  private text = '';
  private line = 1;
  /** Of an open `@graph`: its text since the last cut, and the line on which that starts. */
  private graph: { text: string; line: number } | undefined;
  private graphPieces: Piece[] = [];
  /** The line that the text taken so far ends on. */
  private lineReached = 1;

  constructor(private readonly sink: Sink) {}

  /** The parts that this chunk completes. */
  write(chunk: string): Part[] {
    const parts: Part[] = [];
    const text = this.rest + chunk;
    const lastVisible = text.trimEnd().length;
    let taken = 0;
    let scanned = text.length;
    const takeUpTo = (end: number) => {
      this.take(text.slice(taken, end));
      taken = end;
    };
    for (const { 0: token, 1: string, 2: colon, index } of text.matchAll(TOKEN)) {
      const end = index + token.length;
      if (token === '"' || end >= lastVisible) {
        scanned = index;
        break;
      }
      if (string && colon) {
        this.lastKey = string;
        if (!this.isRepeated(string)) continue;
        takeUpTo(index);
        this.sink.drop('values whose key comes again in the same object', `${string} (line ${this.lineReached})`);
      } else if (token === '{' || token === '[') {
        if (!this.enter(token, index, takeUpTo)) continue;
        takeUpTo(end);
        this.graph = { text: '', line: this.lineReached };
      } else if (token === '}' || token === ']') {
        if (!this.open.pop()?.isGraph) continue;
        takeUpTo(index);
        this.leaveGraph();
      } else if (token === ',') {
        if (!this.isDueForCut(index - taken) || /^\s*\]/.test(text.slice(end))) continue;
        takeUpTo(index);
        taken = end;
        if (this.graph) this.cutGraph(this.graph);
        else parts.push(this.cutPart(']', '['));
      }
    }
    takeUpTo(scanned);
    this.rest = text.slice(scanned);
    return parts;
  }

  end(): Part {
    this.take(this.rest);
    this.leaveGraph();
    return this.cutPart('', '');
  }

  private take(text: string): void {
    this.lineReached += countLines(text);
    if (this.graph) this.graph.text += text;
    else this.text += text;
  }

  private isRepeated(key: string): boolean {
    const keys = this.open.at(-1)?.keys;
    if (keys?.has(key)) return true;
    keys?.add(key);
    return false;
  }

  /** Returns whether a top-level node's `@graph` starts here. */
  private enter(bracket: string, index: number, takeUpTo: (end: number) => void): boolean {
    const { open } = this;
    if (open.length >= MAX_DEPTH) {
      takeUpTo(index);
      throw new FileError(`its JSON is nested more than ${MAX_DEPTH} deep, which is the limit`, this.lineReached);
    }
    const topNodeDepth = open[0]?.keys ? 1 : 2;
    const isInTopNode = open.length === topNodeDepth && open.at(-1)?.keys !== undefined;
    const isGraph = bracket === '[' && isInTopNode && this.lastKey === '"@graph"';
    open.push({ keys: bracket === '{' ? new Set() : undefined, isGraph });
    return isGraph;
  }

  private isDueForCut(lengthNotTaken: number): boolean {
    const { open, graph } = this;
    if (graph) return open.at(-1)?.isGraph === true && graph.text.length + lengthNotTaken >= PIECE_LENGTH;
    const isInTopArray = open.length === 1 && !open[0]?.keys;
    return isInTopArray && (this.graphPieces.length > 0 || this.text.length + lengthNotTaken >= PIECE_LENGTH);
  }

  private cutGraph({ text, line }: Piece): void {
    this.graphPieces.push({ text: `[${text}]`, line });
    // What stays behind keeps its line numbers.
    this.text += '\n'.repeat(this.lineReached - line);
    this.graph = { text: '', line: this.lineReached };
  }

  private leaveGraph(): void {
    this.text += this.graph?.text ?? '';
    this.graph = undefined;
  }

  private cutPart(closing: string, nextOpening: string): Part {
    const part = { piece: { text: this.text + closing, line: this.line }, graphPieces: this.graphPieces };
    this.text = nextOpening;
    this.line = this.lineReached;
    this.graphPieces = [];
    return part;
  }
}
