import { ANY } from '../address/address.ts';
import type { SentenceQuery } from '../operations.generated.ts';
import { QueryTree } from '../shell/query-tree.ts';
import { withGroupedDigits } from '../text/format.ts';

export type Token = NonNullable<SentenceQuery['place']['sentence']>[number];

/** A part of the query that the user can take out. */
export interface Removal {
  readonly node: number;
  readonly words: string;
}

export interface Word extends Token {
  /** Its position in the sentence. */
  readonly index: number;
  /** Whether it stands for its node: it is a name, or else words of a node that has no name. */
  readonly isHandle: boolean;
  /** The inner part that ends with this word, if any. */
  readonly removal?: Removal;
}

/** Neighbouring words that belong to one condition of the whole query, or that join two. */
export interface Run {
  readonly words: readonly Word[];
  readonly condition: number | undefined;
  /** Set on the last run of a condition. */
  readonly removal?: Removal;
}

export const textOf = (tokens: readonly { text: string }[]): string => tokens.map(({ text }) => text).join('');

/** Cuts a sentence into its conditions, and finds where each remove button goes. */
export function runsOf(sentence: readonly Token[], tree: QueryTree): Run[] {
  const tokens = sentence.flatMap((token, i) => withoutEdgeSpace(token, sentence[i - 1], tree));
  const runs: { words: Word[]; condition: number | undefined }[] = [];
  const endsAt = (node: number) => tokens.findLastIndex(({ focus }) => tree.contains(node, focus));
  const removalOf = (node: number): Removal => ({
    node,
    words: textOf(tokens.filter(({ focus }) => tree.contains(node, focus))).trim(),
  });

  for (const [index, token] of tokens.entries()) {
    const condition = conditionOf(token.focus, tree);
    const inner = tree
      .lineOf(token.focus)
      .find((node) => node !== condition && tree.isOperand(node) && endsAt(node) === index);
    const hasName = tokens.some(({ term, focus }) => term && focus === token.focus);
    const isHandle = hasName ? Boolean(token.term) : /[\p{L}\p{N}]/u.test(token.text);
    const word = {
      ...token,
      isHandle,
      text: readableText(token),
      index,
      removal: inner === undefined ? undefined : removalOf(inner),
    };
    const last = runs.at(-1);
    if (last && last.condition === condition) last.words.push(word);
    else runs.push({ words: [word], condition });
  }

  return runs.map((run) => {
    const { condition, words } = run;
    const isLast = condition !== undefined && endsAt(condition) === words.at(-1)?.index;
    return isLast ? { ...run, removal: removalOf(condition) } : run;
  });
}

/** A name, and a text in quotes, stay as they are. */
function readableText({ text, term }: Token): string {
  return term || /["“]/.test(text) ? text : withGroupedDigits(text);
}

/** A space between two conditions belongs to neither. */
function withoutEdgeSpace(token: Token, before: Token | undefined, tree: QueryTree): Token[] {
  const startsCondition = before && conditionOf(before.focus, tree) !== conditionOf(token.focus, tree);
  if (!startsCondition || !/^ \S/.test(token.text)) return [token];
  return [
    { text: ' ', focus: QueryTree.ROOT },
    { ...token, text: token.text.slice(1) },
  ];
}

/** The conjunct or alternative of the whole query that holds a node. A query without any is one condition itself. */
function conditionOf(node: number, tree: QueryTree): number | undefined {
  const { ROOT } = QueryTree;
  if (tree.textOf(ROOT) === ANY) return undefined;
  const hasOperands = tree.childrenOf(ROOT).some((child) => tree.isOperand(child));
  return hasOperands ? tree.lineOf(node).at(-2) : ROOT;
}
