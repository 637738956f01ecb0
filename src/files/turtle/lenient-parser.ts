import type { Sink } from '../sink.ts';
import { findResumption } from './recovery.ts';
import { StatementParser, TurtleFault, type TurtleOptions, type TurtleState } from './statement-parser.ts';

/** As N3.js counts lines. */
const LINE_BREAK = /\r\n?|\n/g;

/** After each bad statement, starts a new parser behind it. A valid document is read just as without this. */
export class LenientParser {
  private parser: StatementParser;
  /** The lines of the document before the parser's text. */
  private linesBefore = 0;
  /** The parser's text from the line on which its last statement ended, and the number of that line in it. */
  private kept = '';
  private keptLine = 1;
  /** Set until the end of the bad statement has come. */
  private fault: TurtleFault | undefined;

  constructor(
    private readonly state: TurtleState,
    private readonly options: TurtleOptions,
    private readonly sink: Sink,
    private readonly onFault: (fault: TurtleFault) => void,
  ) {
    this.parser = new StatementParser(state, options, sink, 0);
  }

  write(text: string): void {
    this.kept += text;
    if (!this.fault) this.feed(text, false);
    this.recover(false);
    const { line } = this.parser.lastEnd;
    this.kept = this.kept.slice(this.startOfLine(line));
    this.keptLine = line;
  }

  end(): void {
    if (!this.fault) this.feed('', true);
    this.recover(true);
  }

  private feed(text: string, isFinal: boolean): void {
    try {
      this.parser.write(text);
      if (isFinal) this.parser.end();
    } catch (error) {
      if (!(error instanceof TurtleFault)) throw error;
      this.onFault(error);
      this.fault = error;
    }
  }

  private recover(isFinal: boolean): void {
    const { state, options } = this;
    while (this.fault) {
      const { line, column } = this.parser.lastEnd;
      const start = this.startOfLine(line) + column;
      const resumption = findResumption({
        text: this.kept.slice(start, isFinal ? undefined : this.kept.lastIndexOf('\n') + 1),
        faultLineStart: this.startOfLine(this.fault.line - this.linesBefore) - start,
        isFinal,
        isN3: options.isN3,
        isInGraph: state.openGraph !== undefined,
      });
      if (!resumption) return;
      const end = start + resumption.at;
      if (resumption.opensGraph) state.openGraph = '[]';
      this.linesBefore += this.keptLine - 1 + (this.kept.slice(0, end).match(LINE_BREAK)?.length ?? 0);
      this.kept = this.kept.slice(end);
      this.keptLine = 1;
      this.fault = undefined;
      if (isFinal && this.kept === '') return;
      this.parser = new StatementParser(state, options, this.sink, this.linesBefore);
      this.feed(this.kept, isFinal);
    }
  }

  /** Where a line of the parser's text starts in what is kept. */
  private startOfLine(line: number): number {
    LINE_BREAK.lastIndex = 0;
    for (let current = this.keptLine; current < line; current++) LINE_BREAK.test(this.kept);
    return LINE_BREAK.lastIndex;
  }
}
