import { compareText, uniqueBy } from '../../collections.ts';
import type { Count } from '../../graph/answers.ts';
import type { NamedFeature } from '../../graph/word-search.ts';
import { type FacetKind, facetOf } from '../../lisql/facets.ts';
import { queryKey } from '../../lisql/key.ts';
import { named, property, type Query, restriction } from '../../lisql/tree.ts';
import { foldedWords } from '../../rdf/folding.ts';
import type { NamedTerm } from '../../rdf/terms.ts';
import { INSIDE_WORD, ITEM, SPELLING, suggestionRank } from '../../words/penalties.ts';
import { isFileName } from '../../words/term-texts.ts';
import { isDeprecated } from '../details/deprecation.ts';
import { anyNamePenalties } from '../forgiving/names.ts';
import { spelledWordsOf } from '../forgiving/texts.ts';
import type { Visit } from '../visit.ts';
import { foldedNamesOf } from './folded-names.ts';

/** A feature of some items that answers a search. Its term is the class, property or value whose name matched. */
export type Match = NamedFeature;
export type Ranked = Pick<Match, 'penalty' | 'count' | 'isBare'>;

/** What a search costs before it has found anything, in the units of the cost limit. */
export const SEARCH_COST = 50;
/** What it costs to rank and count one thing that it finds. */
export const MATCH_COST = 5;

export const ONE: Count = { value: 1, exact: true };
/** A text longer than this is a description, which mentions much and names nothing. */
const MAX_NAME_LENGTH = 200;
/** Without an index, only this many of the best matches are checked for deprecation. */
const MAX_CHECKED = 10;

export const rankOf = ({ penalty, count, isBare }: Ranked): number => suggestionRank(penalty, count.value, isBare);

export const byRank = (a: Ranked, b: Ranked): number => rankOf(a) - rankOf(b) || b.count.value - a.count.value;

type Unranked = Pick<Match, 'feature' | 'term' | 'count'>;

/** A match that nothing was typed for. */
export const unsought = (found: Unranked): Match => ({ ...found, penalty: SPELLING.unfinished, isBare: false });

/**
 * What is typed into a search box, and the things that answer it. Everything answers an empty one alike.
 *
 * Matches come from two searches. The forgiving one knows typos and other names, but needs a word index for most of
 * that. The one of `called` works on any endpoint, and also finds local names and the inside of words.
 */
export class Search {
  /** What `called` is asked for. */
  private readonly spelled: string | undefined;

  constructor(
    private readonly visit: Visit,
    readonly text: string | undefined,
  ) {
    this.spelled = text && (spelledWordsOf(text) || text);
  }

  /** The classes, properties or inverse properties of the items that answer it. */
  async facets(items: Query, kind: FacetKind): Promise<Match[]> {
    const { visit, text, spelled } = this;
    const { groups } = await visit.graph.facets({ items }, kind, spelled);
    const offered = groups
      .filter(({ term }) => kind !== 'CLASS' || !visit.navigator.trivialClasses.includes(term.value))
      .map(({ term, count }) => unsought({ feature: facetOf(kind, term.value), term, count }))
      .sort((a, b) => compareText(a.term.value, b.term.value));
    if (text === undefined || spelled === undefined) return offered;
    const terms = offered.map(({ term }) => term);
    const [{ penalties }, names] = await Promise.all([
      anyNamePenalties(visit, terms, text),
      foldedNamesOf(
        visit,
        terms.map(({ value }) => value),
      ),
    ]);
    const words = foldedWords(spelled);
    const hasWords = (name: string) => words.every((word) => name.includes(word));
    return offered.flatMap((match, i) => {
      const penalty = penalties[i] ?? (names[i]?.some(hasWords) ? INSIDE_WORD : undefined);
      return penalty === undefined ? [] : { ...match, penalty };
    });
  }

  /** The best of the items that answer it, but for blank nodes, which no query can name. */
  async items(items: Query, limit: number): Promise<Match[]> {
    const { visit, text, spelled } = this;
    const order = spelled === undefined ? ({ by: 'default' } as const) : ({ by: 'relevance', text: spelled } as const);
    const [{ entries }, forgiven] = await Promise.all([
      visit.graph.items({ items, search: spelled }, order, { offset: 0, limit }),
      text === undefined ? [] : visit.graph.words.items(items, text, limit),
    ]);
    const terms = entries.slice(0, limit).filter((item) => item.termType !== 'BlankNode');
    return this.merged(
      forgiven,
      terms.map((term) => ({ feature: named(term), term, count: ONE })),
      items,
    );
  }

  /** The best of the values that the items have, under any property and in either direction, that answer it. */
  async values(items: Query, limit: number): Promise<Match[]> {
    const { visit, text, spelled } = this;
    if (text === undefined || spelled === undefined) return [];
    const [{ entries }, forgiven] = await Promise.all([
      visit.graph.valuesCalled(items, spelled, limit),
      visit.graph.words.features(items, text, limit),
    ]);
    const called = entries.slice(0, limit).map(({ property: name, direction, term, count }) => ({
      feature: restriction(property(name, direction), named(term)),
      term,
      count,
    }));
    return this.merged(forgiven, called, items);
  }

  /** The matches of both searches, best first. */
  private async merged(forgiven: readonly Match[], exact: readonly Unranked[], items: Query): Promise<Match[]> {
    const { visit, text } = this;
    if (text === undefined) return exact.map(unsought);
    // An index has ranked its own matches by all their names already.
    const known = new Set(visit.graph.words.isIndexed(items) ? forgiven.map(({ feature }) => queryKey(feature)) : []);
    const called = exact.filter(({ feature }) => !known.has(queryKey(feature)));
    const { penalties, complete } = await anyNamePenalties(
      visit,
      called.map(({ term }) => term),
      text,
    );
    const ranked = called.map((found, i) => ({
      ...found,
      penalty: (penalties[i] ?? INSIDE_WORD) + (isProse(found.term) ? ITEM.prose : 0),
      isBare: found.term.termType === 'Literal' || isFileName(found.term.value),
    }));
    const all = uniqueBy([...forgiven, ...ranked].sort(byRank), ({ feature }) => queryKey(feature));
    return complete ? all : this.withDeprecation(all);
  }

  /** The penalties of an index include that for deprecation, and those from labels do not. */
  private async withDeprecation(matches: readonly Match[]): Promise<Match[]> {
    if (matches.length < 2) return [...matches];
    const checked = matches.map(async (match, i) =>
      i < MAX_CHECKED && (await isDeprecated(this.visit, match.term))
        ? { ...match, penalty: match.penalty + ITEM.deprecated }
        : match,
    );
    return (await Promise.all(checked)).sort(byRank);
  }
}

const isProse = (term: NamedTerm) => term.termType === 'Literal' && term.value.length > MAX_NAME_LENGTH;
