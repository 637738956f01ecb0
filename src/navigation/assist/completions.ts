import { chunks, uniqueBy } from '../../collections.ts';
import { GatewayError, hasCode } from '../../errors.ts';
import type { Count } from '../../graph/answers.ts';
import { STATISTICS } from '../../lisql/measures.ts';
import { parse } from '../../lisql/parser.ts';
import { nodesOf, type Query } from '../../lisql/tree.ts';
import { withoutIdleVariables } from '../../lisql/variables.ts';
import { checkSize } from '../arguments.ts';
import type { Visit } from '../visit.ts';
import { featureLabelFor } from '../wording/look-up.ts';
import { MATCH_COST, SEARCH_COST } from './matches.ts';
import { byWorth, keywordOffers, type Offer, SlotOffers, syntaxOffers, type Worth } from './offers.ts';
import { type Slot, slotBetween } from './slot.ts';
import { type TypedWord, typedWordsAt } from './typed-word.ts';
import { closed, type Opening, openingsOf } from './unfinished.ts';

export interface Completion {
  /** Replaces the text from `start` to `end`. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  label(): string | Promise<string>;
  /** The items of the whole query, once it is closed. */
  readonly count: Count;
}

/** An offer, and the word that it would replace. */
interface Placed extends Offer {
  readonly word: TypedWord;
}

/** Offers are checked a page at a time. Most pass, but under a negation or beside a variable many may not. */
const MAX_ROUNDS = 4;
/** The whole text is read again for each offer. */
const CHARACTERS_PER_COST = 100;

/** The ways to go on at the offset `at` that lead to items, best first. */
export async function completionsOf(visit: Visit, lisql: string, at: number, first: number): Promise<Completion[]> {
  checkArguments(visit, lisql, at, first);
  if (first === 0) return [];
  const words = typedWordsAt(lisql, at, visit.names.prefixes);
  const offers = (await Promise.all(words.map((word) => offersFor(visit, lisql, word, first)))).flat();
  const distinct = uniqueBy(offers.sort(byWorth), ({ word, text }) => `${word.start} ${text}`);
  const safe: (Completion & Worth)[] = [];
  for (const page of chunks(distinct, first).slice(0, MAX_ROUNDS)) {
    const checked = await Promise.all(page.map((offer) => checkedCompletion(visit, lisql, offer)));
    safe.push(...checked.filter((completion) => completion !== undefined));
    if (safe.length >= first) break;
  }
  return safe.sort(byWorth).slice(0, first);
}

function checkArguments(visit: Visit, lisql: string, at: number, first: number): void {
  checkSize(visit, 'first', first);
  const { lisqlLength } = visit.navigator.limits;
  if (lisql.length > lisqlLength) {
    throw new GatewayError('LIMIT', `The query has ${lisql.length} characters; the limit is ${lisqlLength}.`);
  }
  if (at < 0 || at > lisql.length) {
    throw new GatewayError('BAD_ARGUMENT', `Expected "at" to be from 0 to ${lisql.length}, but got ${at}.`);
  }
}

async function offersFor(visit: Visit, lisql: string, word: TypedWord, first: number): Promise<Placed[]> {
  visit.spend(SEARCH_COST);
  const before = lisql.slice(0, word.start);
  // The stand-in takes room too, which a text near the limit does not have.
  const limits = { ...visit.navigator.limits, lisqlLength: Number.POSITIVE_INFINITY };
  const slot = slotBetween(before, lisql.slice(word.end), (text) => parse(text, visit.names, limits));
  const open = openingsOf(before);
  const offers = slot
    ? [
        ...(await new SlotOffers(visit, slot, word).list(isLikelyToPass(slot, word) ? first : first * MAX_ROUNDS)),
        ...(slot.kind === 'operand' ? syntaxOffers(word, measureSyntaxInSlot(word, open, before)) : []),
      ]
    : [...syntaxOffers(word, measureSyntax(open, before)), ...keywordOffers(word)];
  // A statistic's chain ends in `?`, so before a mark its values are of little use, and would hide the next properties.
  const isIdleValue = ({ feature }: Offer) => open.at(-1) === 'statistic' && !word.search && feature?.kind === 'term';
  const fitting = offers.filter((offer) => !isIdleValue(offer) && (offer.text !== ')' || openingsOf(lisql).length > 0));
  return fitting.map((offer) => ({ ...offer, word }));
}

const STATISTIC_STARTS = STATISTICS.map((name) => `${name}(`);
/** `where` is far rarer than the names that start with its first letter. */
const LETTERS_FOR_WHERE = 2;

/** In place of a class: a `where`, or the end of a statistic's chain. */
function measureSyntaxInSlot({ search }: TypedWord, open: readonly Opening[], before: string): string[] {
  if (search.length >= LETTERS_FOR_WHERE) return STATISTIC_STARTS.map((start) => `where ${start}`);
  return open.at(-1) === 'statistic' && !/\(\s*$/.test(before) ? ['?)'] : [];
}

/** Between the classes of a measure. Much of it will not fit, and is dropped when it is checked. */
function measureSyntax(open: readonly Opening[], before: string): string[] {
  if (open.at(-1) === 'mark') return [']'];
  const isInMeasure = open.includes('where') || open.includes('tested where') || /\bwhere[\s(]+$/i.test(before);
  if (!isInMeasure) return [];
  if (!/[\d)]\s*$/.test(before)) return STATISTIC_STARTS;
  return open.at(-1) === 'where' ? ['>=', '<=', '=', '/', '*', '+', '-'] : [];
}

/** Whether the values that the slot's nodes have all lead to items, and are all offered. */
function isLikelyToPass({ kind, query }: Slot, { iriStart }: TypedWord): boolean {
  return kind === 'operand' && iriStart === undefined && !nodesOf(query).some((node) => node.kind === 'not');
}

/** The text itself is parsed and counted, so what is offered is safe whatever made the offer. */
async function checkedCompletion(visit: Visit, lisql: string, offer: Placed) {
  const { start, end } = offer.word;
  const before = lisql.slice(0, start);
  const after = lisql.slice(end);
  const text = spaced(offer, before, after);
  visit.spend(MATCH_COST + lisql.length / CHARACTERS_PER_COST);
  const query = closedWithinLimits(visit, before + text + after);
  const count = query && (await countIfAny(visit, query));
  if (!count) return undefined;
  const label = () => (offer.feature ? featureLabelFor(visit, offer.feature, visit.languages()) : offer.text);
  return { text, start, end, label, count, penalty: offer.penalty, isBare: offer.isBare, precedence: offer.precedence };
}

/** A query that is too long or too deep could not be run, so it is not offered. */
function closedWithinLimits(visit: Visit, text: string): Query | undefined {
  try {
    return closed(text, (whole) => visit.parse(whole));
  } catch (error) {
    if (hasCode(error, 'LIMIT')) return undefined;
    throw error;
  }
}

const STARTS_WITHOUT_OPERAND = /^\s*(?:[)\],]|(?:and|or)(?![\p{L}\p{N}_-]))/iu;

/** The offer's text, with what keeps it apart from its neighbours. */
function spaced({ text, isOpen, feature }: Offer, before: string, after: string): string {
  const lead = text === ')' || text === ']' || /(?:^|[\s([])$/.test(before) ? '' : ' ';
  // Only the end of the text is closed for the user, so a restriction in the middle brings its own `?`.
  if (isOpen && feature && STARTS_WITHOUT_OPERAND.test(after))
    return `${lead}${text} ?${/^[\s)\],]/.test(after) ? '' : ' '}`;
  const isApart = after === '' ? !isOpen : text.endsWith('(') || /^[\s)\],]/.test(after);
  return lead + text + (isApart ? '' : ' ');
}

async function countIfAny(visit: Visit, query: Query): Promise<Count | undefined> {
  visit.spend(nodesOf(query).length);
  const items = withoutIdleVariables(query);
  const count = await visit.graph.count({ items });
  if (count.value > 0) return count;
  return !count.exact && (await visit.graph.hasItems(items)) ? { value: 1, exact: false } : undefined;
}
