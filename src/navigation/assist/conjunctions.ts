// A text that names several things: "monet water lilies" is `by : Monet and about "water lilies"`, and "encoders from
// french suppliers" is `a Encoder and supplier : about "french"`.
//
// The words are cut into parts in every way. Each part is read as a class, a value, a property or mere words. The
// readings with the best names are counted, and the best that have items are offered.
import { getOrCreate, uniqueBy } from '../../collections.ts';
import { queryKey } from '../../lisql/key.ts';
import { and, type Query } from '../../lisql/tree.ts';
import { CONJUNCTION, NAME, SHAPE, SPELLING } from '../../words/penalties.ts';
import { requiredWordsOf, searchWordsOf } from '../../words/search-words.ts';
import type { Place } from '../place.ts';
import { byRank, MATCH_COST, type Match, Search } from './matches.ts';

/** There are twice as many ways to cut a text with each further word. */
const MAX_WORDS = 7;
const MAX_PARTS = 4;
const VALUES_PER_PART = 2;
const MAX_COUNTED = 12;
const MAX_OFFERED = 2;
/** The name that a part stands for may have a typo, or further words, but not both. */
const MAX_PENALTY = SPELLING.typo + SPELLING.number;

type Part =
  | { readonly kind: 'class' | 'value' | 'property'; readonly match: Match }
  | { readonly kind: 'words'; readonly text: string };

interface Conjunction {
  readonly feature: Query;
  readonly penalty: number;
  /** The match whose name is the worst. */
  readonly match: Match;
  /** Words that the items themselves must have. */
  readonly words: string | undefined;
}

/** `singles` are what answers the whole text. */
export async function conjunctionsAt(place: Place, text: string, singles: readonly Match[]): Promise<Match[]> {
  const { visit } = place;
  const words = searchWordsOf(text).filter(({ isOptional }) => !isOptional);
  if (words.length < 2 || words.length > MAX_WORDS || !visit.graph.words.isIndexed(place.items())) return [];
  // One name with all the words is mostly what was meant. But "beatles albums" is not The Beatles (album).
  const isNamed = singles.some(({ penalty, isBare }) => !isBare && penalty < SPELLING.typo);
  if (isNamed && !(await namesClass(place, words))) return [];

  const known = new Map<string, Promise<Part[]>>();
  const partsOf = (piece: string) => getOrCreate(known, piece, () => readingsOf(place, piece));
  /** The ways to read the words from `from` on, in `room` parts at most. */
  const readings = async (from: number, room: number): Promise<Part[][]> => {
    if (from === words.length) return [[]];
    const all: Part[][] = [];
    for (let to = from + 1; room > 0 && to <= words.length; to++) {
      if (from === 0 && to === words.length) break;
      const rests = await readings(to, room - 1);
      const firsts = rests.length > 0 ? await partsOf(text.slice(words[from]?.start, words[to - 1]?.end)) : [];
      all.push(...firsts.flatMap((first) => rests.map((rest) => [first, ...rest])).filter(hasWordsOnce));
    }
    return all;
  };
  const candidates = (await readings(0, MAX_PARTS))
    .filter((parts) => !isNamed || parts.some(({ kind }) => kind === 'class'))
    .flatMap((parts) => conjunctionOf(parts) ?? []);
  const best = uniqueBy(
    candidates.sort((a, b) => a.penalty - b.penalty),
    ({ feature }) => queryKey(feature),
  ).slice(0, MAX_COUNTED);
  visit.spend((known.size + best.length) * MATCH_COST);
  const counted = (await Promise.all(best.map((one) => countedAt(place, one)))).flat();
  const offered = new Set(singles.map(({ feature }) => queryKey(feature)));
  const ranked = counted.filter(({ feature }) => !offered.has(queryKey(feature))).sort(byRank);
  // Two readings with the same count are nearly always the same items.
  return uniqueBy(ranked, ({ count }) => String(count.value)).slice(0, MAX_OFFERED);
}

async function namesClass({ visit, items }: Place, words: readonly { text: string }[]): Promise<boolean> {
  const lists = await Promise.all(words.map(({ text }) => new Search(visit, text).facets(items(), 'CLASS')));
  return lists.flat().some(({ penalty }) => penalty <= SPELLING.number + NAME.localName + SHAPE.notVerbatim);
}

const hasWordsOnce = (parts: readonly Part[]) => parts.filter(({ kind }) => kind === 'words').length <= 1;

async function readingsOf({ visit, items }: Place, text: string): Promise<Part[]> {
  const search = new Search(visit, text);
  const [classes, properties, found] = await Promise.all([
    search.facets(items(), 'CLASS'),
    search.facets(items(), 'PROPERTY'),
    visit.graph.words.features(items(), text, VALUES_PER_PART * MAX_PARTS, { isForwardOnly: true }),
  ]);
  const { type, labels } = visit.view.vocabulary;
  // An item's own name is left to `about`, which also finds those with further words.
  const isValue = ({ feature, isBare, penalty }: Match) =>
    feature.kind === 'restriction' &&
    ![type, ...labels].includes(feature.property.iri) &&
    !(isBare && penalty >= SHAPE.partial);
  const bestOf = (matches: readonly Match[], count: number) =>
    matches
      .filter(({ penalty }) => penalty <= MAX_PENALTY)
      .sort(byRank)
      .slice(0, count);
  return [
    ...bestOf(classes, 1).map((match) => ({ kind: 'class' as const, match })),
    ...bestOf(properties, 1).map((match) => ({ kind: 'property' as const, match })),
    ...bestOf(found.filter(isValue), VALUES_PER_PART).map((match) => ({ kind: 'value' as const, match })),
    { kind: 'words', text },
  ];
}

/** Undefined if a property stands beside nothing that could be its value. */
function conjunctionOf(parts: readonly Part[]): Conjunction | undefined {
  const features = parts.map((part): Query | undefined =>
    part.kind === 'words' ? { kind: 'about', words: part.text } : part.match.feature,
  );
  let words = parts.find((part) => part.kind === 'words')?.text;
  for (const [i, part] of parts.entries()) {
    const link = features[i];
    if (part.kind !== 'property' || link?.kind !== 'restriction') continue;
    const hasLink = (feature?: Query) => feature?.kind === 'restriction' && feature.property.iri === link.property.iri;
    const beside = [i + 1, i - 1];
    const text = beside.find((at) => features[at]?.kind === 'about');
    features[i] = undefined;
    if (beside.some((at) => parts[at]?.kind === 'value' && hasLink(features[at]))) continue;
    if (text === undefined) return undefined;
    features[text] = { ...link, operand: features[text] as Query };
    words = undefined;
  }
  // It is natural to name a class in the plural.
  const forgiven = (part: Exclude<Part, { kind: 'words' }>) =>
    Math.max(0, part.match.penalty - (part.kind === 'class' ? SPELLING.number : 0));
  const matches = parts.flatMap((part) => (part.kind === 'words' ? [] : { ...part.match, penalty: forgiven(part) }));
  const [match] = matches.toSorted((a, b) => b.penalty - a.penalty);
  const conjuncts = features.filter((feature) => feature !== undefined);
  if (!match || new Set(conjuncts.map(queryKey)).size < conjuncts.length) return undefined;
  const loose = parts.flatMap((part) => (part.kind === 'words' ? requiredWordsOf(part.text) : []));
  const worst = Math.max(match.penalty, loose.length > 0 ? CONJUNCTION.wordsInName : 0);
  const classesFirst = conjuncts.toSorted((a, b) => Number(b.kind === 'class') - Number(a.kind === 'class'));
  return {
    feature: and(...classesFirst),
    penalty:
      worst +
      Math.max(0, conjuncts.filter(({ kind }) => kind !== 'class').length - 1) * CONJUNCTION.part +
      loose.length * CONJUNCTION.word,
    match,
    words,
  };
}

async function countedAt({ visit, items }: Place, { feature, penalty, match, words }: Conjunction): Promise<Match[]> {
  const having = and(items(), feature);
  const count = await visit.graph.count({ items: having });
  if (count.value === 0) return [];
  const [named] = words === undefined ? [] : await visit.graph.words.items(having, words, 1);
  const isInText = words !== undefined && !(named && named.penalty < SPELLING.typo * 2);
  const surcharge = isInText ? CONJUNCTION.wordsInText - CONJUNCTION.wordsInName : 0;
  return [{ feature, term: match.term, count, penalty: penalty + surcharge, isBare: false }];
}
