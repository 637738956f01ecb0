import { hasCode } from '../../errors.ts';
import { atRoot, type Focused, focusOn, nodeAt, replace } from '../../lisql/focus.ts';
import { isSymbol, isWord, type Lexeme, Lexer } from '../../lisql/lexer.ts';
import { isMeasureAfterWhere, statisticNamed } from '../../lisql/measure-parser.ts';
import { aggregatesIn } from '../../lisql/measures.ts';
import {
  type Aggregate,
  ANY,
  and,
  COMPARISONS,
  type Measure,
  measuresOf,
  nodesOf,
  type Query,
} from '../../lisql/tree.ts';

export interface Lexed {
  readonly lexemes: readonly Lexeme[];
  /** Where the part that could not be read starts, such as a string with no end. */
  readonly unreadFrom?: number;
}

const isNameLexeme = ({ kind }: Lexeme): boolean => kind === 'name' || kind === 'prefixed' || kind === 'iri';

/** Reads as far as the text allows. */
export function lexemesOf(text: string): Lexed {
  const lexer = new Lexer(text);
  const lexemes: Lexeme[] = [];
  try {
    for (let next = lexer.next(); next.kind !== 'end'; next = lexer.next()) lexemes.push(next);
    return { lexemes };
  } catch (error) {
    if (!hasCode(error, 'SYNTAX')) throw error;
    const end = lexemes.at(-1)?.end ?? 0;
    return { lexemes, unreadFrom: text.length - text.slice(end).trimStart().length };
  }
}

/** Something that the text has begun and not ended. A `where` is open until the class around it goes on or ends. */
export type Opening =
  | 'bracket'
  | 'qualifier'
  | 'mark'
  | 'statistic'
  /** It has its mark, or has gone on after a comma. */
  | 'marked statistic'
  | 'where'
  /** It has its operator, or the `..` of its range. */
  | 'tested where';

const CLOSERS: Readonly<Record<Opening, string>> = {
  bracket: ')',
  qualifier: ') : ?',
  mark: ']',
  statistic: ' and [?])',
  'marked statistic': ')',
  where: ' = 0',
  'tested where': '',
};

const isWhere = (opening: Opening | undefined) => opening === 'where' || opening === 'tested where';
const isStatistic = (opening: Opening | undefined) => opening === 'statistic' || opening === 'marked statistic';

/** Outermost first. */
export function openingsOf(text: string): Opening[] {
  const { lexemes } = lexemesOf(text);
  const open: Opening[] = [];
  for (const [i, lexeme] of lexemes.entries()) {
    const before = lexemes[i - 1];
    if (isSymbol(lexeme, ')', ']', ',', 'and', 'or') && isWhere(open.at(-1))) open.pop();
    if (isSymbol(lexeme, '[', ',') && open.some(isStatistic))
      open[open.findLastIndex(isStatistic)] = 'marked statistic';
    if (isSymbol(lexeme, '..', ...COMPARISONS) && open.at(-1) === 'where') open[open.length - 1] = 'tested where';
    if (isSymbol(lexeme, ')', ']')) open.pop();
    if (isSymbol(lexeme, '[')) open.push('mark');
    if (isWord(lexeme, 'where') && isMeasureAfterWhere(text, lexeme.end)) open.push('where');
    if (!isSymbol(lexeme, '(')) continue;
    if (!before || !isNameLexeme(before)) open.push('bracket');
    else if (!open.some(isWhere)) open.push('qualifier');
    else if (statisticNamed(before)) open.push('statistic');
    else open.push(isWord(before, 'where') ? 'bracket' : 'qualifier');
  }
  return open;
}

/** For text that is whole, that lacks an operand, and that lacks a marker as well. */
const ENDINGS = ['', ' ?', ' : ?'];
/** For a measure that ends in an operator. */
const NUMBER_ENDING = ' 1';

/**
 * The query that the text is once its brackets and open restrictions are closed, if it is one. What an unfinished `where`
 * will ask is not known, so it stands for the nodes that its last statistic finds something of: `where sum(track :` is
 * closed as `track : ?`.
 */
export function closed(text: string, parse: (text: string) => Query): Query | undefined {
  const open = openingsOf(text);
  const closers = open.map((opening) => CLOSERS[opening]).reverse();
  const wheres = open.filter(isWhere).length;
  for (const ending of wheres > 0 ? [...ENDINGS, NUMBER_ENDING] : ENDINGS) {
    try {
      const query = parse(text + ending + closers.join(''));
      const isLastFinished = open.at(-1) === 'tested where' && ending === '';
      return Array.from({ length: wheres - Number(isLastFinished) }).reduce<Query>(withLastWhereOpened, query);
    } catch (error) {
      if (!hasCode(error, 'SYNTAX')) throw error;
    }
  }
  return undefined;
}

function withLastWhereOpened(query: Query): Query {
  const focus = nodesOf(query).findLastIndex(({ kind }) => kind === 'where');
  return focus < 0 ? query : withWhereOpened(focusOn(query, focus), (aggregates) => aggregates.at(-1));
}

/** The query with the `where` in focus replaced by the class of one of its statistics, and of one after its comma. */
export function withWhereOpened(at: Focused, choose: (aggregates: Aggregate[]) => Aggregate | undefined): Query {
  const classOf = (measures: readonly Measure[]): Query => {
    const { over, each } = choose(measures.flatMap(aggregatesIn)) ?? {};
    if (!over) return ANY;
    return replace(over, atRoot(and(nodeAt(over), each ? classOf([each]) : ANY))).query;
  };
  const node = nodeAt(at);
  return node.kind === 'where' ? replace(at, atRoot(classOf(measuresOf(node)))).query : at.query;
}
