import { compareText, getOrCreate } from '../../collections.ts';
import type { Count } from '../../graph/answers.ts';
import { type FacetKind, facetOf } from '../../lisql/facets.ts';
import { named, type Query } from '../../lisql/tree.ts';
import { fold, RELEVANCE, relevanceTo } from '../../rdf/folding.ts';
import type { NamedTerm } from '../../rdf/terms.ts';
import type { Visit } from '../visit.ts';
import { foldedNamesOf } from './folded-names.ts';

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
const ARTICLE = /^the /i;

export const byRelevance = (a: Pick<Match, 'relevance' | 'count'>, b: Pick<Match, 'relevance' | 'count'>): number =>
  a.relevance - b.relevance || b.count.value - a.count.value;

export const itemMatch = (term: NamedTerm, relevance: number): Match => ({
  feature: named(term),
  term,
  relevance,
  count: ONE,
});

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
    const iris = offered.map(({ term }) => term.value);
    const names = this.text === undefined ? [] : await foldedNamesOf(this.visit, iris);
    const matches = offered.flatMap(({ term, count }, i) => {
      const own = names[i];
      const relevance = own ? Math.min(this.bestOf(own.stated), this.bestOf(own.respelled)) : RELEVANCE.start;
      return relevance === RELEVANCE.none ? [] : [{ feature: facetOf(kind, term.value), term, relevance, count }];
    });
    return matches.sort((a, b) => compareText(a.term.value, b.term.value));
  }

  /** The first of the items that answer it, but for blank nodes, which no query can name. */
  async items(items: Query, limit: number): Promise<Match[]> {
    const { text } = this;
    const order = text === undefined ? ({ by: 'default' } as const) : ({ by: 'relevance', text } as const);
    const { entries } = await this.visit.graph.items({ items, search: text }, order, { offset: 0, limit });
    const terms = entries.slice(0, limit).filter((item) => item.termType !== 'BlankNode');
    const relevances = text === undefined ? [] : await this.relevancesOfRanked(terms);
    return Promise.all(
      terms.map(async (term, i) => itemMatch(term, await this.adjusted(term, relevances[i] ?? RELEVANCE.start))),
    );
  }

  /** Corrects the relevance that the graph gives to a term, for an article or a great length. */
  async adjusted(term: NamedTerm, relevance: number): Promise<number> {
    if (term.termType === 'Literal' && term.value.length > MAX_NAME_LENGTH) return RELEVANCE.anywhere;
    if (relevance !== RELEVANCE.wordStarts) return relevance;
    const label = await this.visit.graph.label(term, this.visit.languages());
    return ARTICLE.test(label) ? Math.min(relevance, this.bestOf([fold(label.replace(ARTICLE, ''))])) : relevance;
  }

  /**
   * For terms in the order of relevance. One may have labels in a hundred languages, so few are examined: all that lie
   * between two of the same relevance have it too.
   */
  private async relevancesOfRanked(terms: readonly NamedTerm[]): Promise<number[]> {
    const examined = new Map<NamedTerm, Promise<number>>();
    const examine = (term: NamedTerm) => getOrCreate(examined, term, () => this.relevanceOf(term));
    const relevancesOf = async (run: readonly NamedTerm[]): Promise<number[]> => {
      const ends = await Promise.all([...run.slice(0, 1), ...run.slice(1).slice(-1)].map(examine));
      if (run.length <= ends.length) return ends;
      if (ends[0] === ends[1]) return run.map(() => Math.min(...ends));
      const middle = Math.floor(run.length / 2);
      const [left, right] = await Promise.all([
        relevancesOf(run.slice(0, middle + 1)),
        relevancesOf(run.slice(middle)),
      ]);
      return [...left, ...right.slice(1)];
    };
    return relevancesOf(terms);
  }

  /** For a term that the graph has found, if perhaps by a label in a language that is not fetched. */
  private async relevanceOf(term: NamedTerm): Promise<number> {
    const [names] = term.termType === 'Literal' ? [] : await foldedNamesOf(this.visit, [term.value]);
    return Math.min(this.bestOf(names?.stated ?? [fold(term.value)]), RELEVANCE.anywhere);
  }

  private bestOf(folded: readonly string[]): number {
    return folded.reduce<number>((best, text) => Math.min(best, this.relevanceOfText(text)), RELEVANCE.none);
  }
}
