import { compareText } from '../../collections.ts';
import type { Count } from '../../graph/answers.ts';
import { type FacetKind, facetOf } from '../../lisql/facets.ts';
import { named, type Query } from '../../lisql/tree.ts';
import { fold, RELEVANCE, relevanceTo } from '../../rdf/folding.ts';
import { type NamedTerm, readableName } from '../../rdf/terms.ts';
import type { Visit } from '../visit.ts';
import { displayOf } from '../wording/nouns.ts';

/** A feature of some items that answers a search. */
export interface Match {
  readonly feature: Query;
  /** The class, property or value whose name matched. */
  readonly term: NamedTerm;
  readonly relevance: number;
  readonly count: Count;
}

/** What a search costs before it has found anything, in the units of the cost limit. */
export const SEARCH_COST = 50;
/** What it costs to rank and count one thing that it finds. */
export const MATCH_COST = 5;

const ONE: Count = { value: 1, exact: true };
/** A text longer than this is a description, which mentions much and names nothing. */
const MAX_NAME_LENGTH = 200;
/** People leave it out: "beatles" is the whole name of The Beatles. */
const ARTICLE = /^the /;

export const byRelevance = (a: Pick<Match, 'relevance' | 'count'>, b: Pick<Match, 'relevance' | 'count'>): number =>
  a.relevance - b.relevance || b.count.value - a.count.value;

/** All that a term is called, folded. */
export async function foldedNamesOf(visit: Visit, term: NamedTerm): Promise<string[]> {
  if (term.termType === 'Literal') return [fold(term.value)];
  const labels = await visit.graph.labels(term.value);
  return [readableName(term.value), ...labels.map(([text]) => text)].map(fold);
}

/** What is typed into a search box, and how well things answer it. Everything answers an empty one alike. */
export class Search {
  private readonly relevanceOfText: (folded: string) => number;

  constructor(
    private readonly visit: Visit,
    readonly text: string | undefined,
  ) {
    this.relevanceOfText = text === undefined ? () => RELEVANCE.start : relevanceTo(text);
  }

  /** The classes, properties or inverse properties of the items that answer it. */
  async facets(items: Query, kind: FacetKind): Promise<Match[]> {
    const { graph, navigator } = this.visit;
    const { groups } = await graph.facets({ items }, kind, this.text);
    const offered = groups.filter(({ term }) => kind !== 'CLASS' || !navigator.trivialClasses.includes(term.value));
    const matches = await Promise.all(
      offered.map(async ({ term, count }) => {
        const relevance = this.text === undefined ? RELEVANCE.start : await this.relevanceOfFacet(term);
        return { feature: facetOf(kind, term.value), term, relevance, count };
      }),
    );
    return matches
      .filter(({ relevance }) => relevance !== RELEVANCE.none)
      .sort((a, b) => compareText(a.term.value, b.term.value));
  }

  /** The first of the items that answer it, but for blank nodes, which no query can name. */
  async items(items: Query, limit: number): Promise<Match[]> {
    const { text } = this;
    const order = text === undefined ? ({ by: 'default' } as const) : ({ by: 'relevance', text } as const);
    const { entries } = await this.visit.graph.items({ items, search: text }, order, { offset: 0, limit });
    const terms = entries.filter((item) => item.termType !== 'BlankNode').slice(0, limit);
    return Promise.all(
      terms.map(async (term) => {
        // The graph has found it, if perhaps by a label in a language that was not fetched.
        const relevance = Math.min(await this.relevanceOf(term), RELEVANCE.anywhere);
        return { feature: named(term), term, relevance, count: ONE };
      }),
    );
  }

  /** Corrects the relevance that the graph gives to a value, for an article or a great length. */
  async adjusted(term: NamedTerm, relevance: number): Promise<number> {
    if (term.termType === 'Literal') return this.relevanceOf(term);
    if (relevance !== RELEVANCE.wordStarts) return relevance;
    return Math.min(relevance, this.bestOf([fold(await this.visit.graph.label(term, this.visit.languages()))]));
  }

  private async relevanceOf(term: NamedTerm): Promise<number> {
    if (this.text === undefined) return RELEVANCE.start;
    if (term.termType === 'Literal' && term.value.length > MAX_NAME_LENGTH) return RELEVANCE.anywhere;
    return this.bestOf(await foldedNamesOf(this.visit, term));
  }

  /** "date" starts a word of `birthDate`, and `birth_date` is typed with its underscore. */
  private async relevanceOfFacet(term: NamedTerm): Promise<number> {
    const name = readableName(term.value);
    const spellings = [displayOf({ text: name, isIdentifier: true, isForeign: false }), name.replaceAll(' ', '_')];
    return Math.min(await this.relevanceOf(term), this.bestOf(spellings.map(fold)));
  }

  private bestOf(folded: readonly string[]): number {
    let best: number = RELEVANCE.none;
    for (const text of folded) {
      const relevance = this.relevanceOfText(text);
      const mayImprove = relevance === RELEVANCE.wordStarts && ARTICLE.test(text);
      best = Math.min(best, relevance, mayImprove ? this.relevanceOfText(text.replace(ARTICLE, '')) : relevance);
    }
    return best;
  }
}
