import { atRoot, focusOn, framesOf, replace } from './focus.ts';
import { markedAtEnd } from './marks.ts';
import type { Reader } from './reader.ts';
import { type Marked, nodesOf, type Query, variable } from './tree.ts';

/** A mark that has been read. */
interface Mark {
  /** Stands in the tree for `content`, which the normal form could merge or drop, until the path to it is known. */
  readonly standIn: Query;
  readonly content: Query;
  readonly offset: number;
}

/** Reads the query of a statistic, with its one mark in square brackets. */
export class MarkParser {
  /** For each statistic that the parser is inside of, outermost first, its mark if that has been met. */
  private readonly open: { hasMark: boolean; mark?: Mark }[] = [];

  constructor(
    private readonly input: Reader,
    private readonly query: () => Query,
  ) {}

  get isInsideStatistic(): boolean {
    return this.open.length > 0;
  }

  marked(): Marked {
    const { input } = this;
    const { start } = input.ahead;
    this.open.push({ hasMark: false });
    const query = this.query();
    const mark = this.open.pop()?.mark;
    if (!mark) {
      const chain = markedAtEnd(query);
      if (chain) return chain;
      throw input.error(
        'Expected a chain that ends in "?", or square brackets around the nodes to take, as in track : [a Song]',
        start,
      );
    }
    const focused = focusOn(query, nodesOf(query).indexOf(mark.standIn));
    if (framesOf(focused).some(({ parent }) => parent.kind === 'not' || parent.kind === 'or')) {
      throw input.error('A mark cannot stand under "not" or "or"; put the square brackets around them', mark.offset);
    }
    return replace(focused, atRoot(mark.content));
  }

  /** "[" query "]" */
  mark(): Query {
    const { input } = this;
    const statistic = this.open.at(-1);
    if (!statistic) throw input.error('Square brackets belong inside a measure, as in count(track : [a Song])');
    if (statistic.hasMark) throw input.error('A statistic can have only one mark');
    const offset = input.ahead.start;
    input.advance();
    statistic.hasMark = true;
    statistic.mark = { standIn: variable('mark'), content: this.query(), offset };
    if (!input.accept(']')) throw input.expected('"and", "or" or "]"');
    return statistic.mark.standIn;
  }
}
