import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import jsonld from 'jsonld';
import { getOrCreate, once } from '../../collections.ts';
import { hasScheme } from '../../rdf/terms.ts';
import { type JsonPath, lineAt, type Piece } from './json.ts';
import { LongNumbers } from './long-numbers.ts';

const STRING_OR_LINE_BREAK = /"[^"\\]*(?:\\.[^"\\]*)*"|\n/g;

/** A key or a string as the user wrote it. */
export interface Written {
  readonly text: string;
  readonly line: number;
}

/** Leads from expanded JSON-LD back to the text of its piece. That is indexed on the first question, which few get. */
export class Origin {
  readonly longNumbers: LongNumbers;
  private readonly tree = once(() => parseTree(this.piece.text));

  private readonly strings = once(() => {
    const strings: Written[] = [];
    let { line } = this.piece;
    for (const [token] of this.piece.text.matchAll(STRING_OR_LINE_BREAK)) {
      if (token === '\n') line += 1;
      else strings.push({ text: JSON.parse(token), line });
    }
    return strings;
  });

  private readonly byLowerCase = once(() => {
    const first = new Map<string, Written>();
    for (const written of this.strings()) getOrCreate(first, written.text.toLowerCase(), () => written);
    return first;
  });

  /** jsonld.js takes an IRI with any kind of space, such as `tel:1 23`, for a relative one, and resolves it. */
  private readonly misresolved = once(() => {
    const spaced = this.strings().filter(({ text }) => hasScheme(text) && /\s/.test(text));
    return new Map(spaced.map(({ text }) => [jsonld.url.prependBase(this.baseIri, text), text]));
  });

  constructor(
    private readonly piece: Piece,
    private readonly baseIri: string,
  ) {
    this.longNumbers = new LongNumbers(piece.text);
  }

  lineOfPath(path: JsonPath): number {
    const tree = this.tree();
    return lineAt(this.piece, (tree && findNodeAtLocation(tree, [...path]))?.offset ?? 0);
  }

  /** The first place of a string, whose case expansion may have changed. One from a context elsewhere has none. */
  find(text: string): Written {
    return this.byLowerCase().get(text.toLowerCase()) ?? { text, line: this.piece.line };
  }

  iriAsWritten(expanded: string): string {
    if (!expanded.startsWith('file:') || !/\s/.test(expanded)) return expanded;
    return this.misresolved().get(expanded) ?? expanded;
  }
}
