import { compareText, filterAsync } from '../../collections.ts';
import type { Count } from '../../graph/answers.ts';
import type { FacetKind } from '../../lisql/facets.ts';
import { atRoot, enclosing, framesOf, nodeAt, replace } from '../../lisql/focus.ts';
import { sameQuery } from '../../lisql/key.ts';
import { periodOf, printPeriod } from '../../lisql/periods.ts';
import { printTerm } from '../../lisql/printer.ts';
import { classAt } from '../../lisql/restate.ts';
import { ANY, named, operandsIn, type Query, type Restriction, variable } from '../../lisql/tree.ts';
import { hasVariables, variablesOf, withoutIdleVariables } from '../../lisql/variables.ts';
import { fold, RELEVANCE, relevanceTo } from '../../rdf/folding.ts';
import { hasNumericType } from '../../rdf/values.ts';
import { INSIDE_WORD, SPELLING } from '../../words/penalties.ts';
import { searchWordsOf } from '../../words/search-words.ts';
import { searchText } from '../search.ts';
import type { Visit } from '../visit.ts';
import { byRank, type Match, type Ranked, Search, unsought } from './matches.ts';
import { filled, type Slot } from './slot.ts';
import type { TypedWord } from './typed-word.ts';

/** Text that might be put at the cursor. Whether the whole query then has items is not yet known. */
export interface Offer extends Ranked {
  readonly text: string;
  /** Whether an operand must follow it. */
  readonly isOpen: boolean;
  /** What it is labelled after; a keyword has none. */
  readonly feature?: Query;
  /** Among offers that match about equally well, the kinds that are expected here come first: less is better. */
  readonly precedence: number;
  /** A guess at its worth, to choose which offers to check first. */
  readonly count: Count;
}

export type Worth = Ranked & Pick<Offer, 'precedence'>;

const UNKNOWN: Count = { value: 0, exact: false };
/** `with` is rare, so it waits for its first letter. */
const KEYWORDS = [':', 'of', 'and', 'or', ')'];
const RARE_KEYWORDS = ['with'];

/** A name is whole, or else begun or typed in part, or else doubtful: misspelt, foreign or found inside a word. */
const gradeOf = ({ penalty }: Ranked) => [SPELLING.number, SPELLING.typo].filter((least) => penalty >= least).length;

export function byWorth(a: Worth, b: Worth): number {
  return gradeOf(a) - gradeOf(b) || a.precedence - b.precedence || byRank(a, b);
}

const inTurn = (lists: readonly Offer[][]) =>
  lists.flatMap((list, precedence) => list.map((offer) => ({ ...offer, precedence })));

/** What may follow a name or a whole class. */
export const keywordOffers = (word: TypedWord): Offer[] =>
  syntaxOffers(word, [...KEYWORDS, ...(word.search ? RARE_KEYWORDS : [])]);

/** Those of these pieces of syntax that start with the word. */
export function syntaxOffers({ kind, search, iriStart }: TypedWord, pieces: readonly string[]): Offer[] {
  if (kind !== 'word' || iriStart !== undefined) return [];
  return pieces
    .filter((text) => text.startsWith(search.toLowerCase()))
    .map((text, precedence) => ({
      text,
      isOpen: !/[()\]]$/.test(text),
      penalty: 0,
      isBare: false,
      precedence,
      count: UNKNOWN,
    }));
}

/** The names and values that match the word, and that the nodes in the slot have. */
export class SlotOffers {
  private readonly search: Search;
  /** The class of the nodes that the slot stands for. */
  private readonly nodes: Query;

  constructor(
    private readonly visit: Visit,
    private readonly slot: Slot,
    private readonly word: TypedWord,
  ) {
    this.search = new Search(visit, searchText(word.search));
    this.nodes = withoutIdleVariables(classAt(filled(slot, ANY)));
  }

  /** With at most `limit` values. */
  async list(limit: number): Promise<Offer[]> {
    const { slot, word } = this;
    if (word.kind === 'variable') return slot.kind === 'operand' ? this.variables() : [];
    if (word.kind === 'string') return slot.kind === 'operand' ? this.named(await this.values(limit)) : [];
    const node = nodeAt(slot);
    if (node.kind === 'restriction') return this.properties(node);
    if (slot.kind === 'class') return this.named(await this.facets('CLASS'));
    if (slot.kind === 'bound') return this.bounds(node, await this.values(limit));
    const listing = Promise.all([this.facets('CLASS'), this.facets('PROPERTY'), this.facets('INVERSE')]);
    // A prefix that has such classes or properties is a vocabulary's, and the search of all nodes can be spared.
    const isVocabulary = word.iriStart !== undefined && (await listing).some((matches) => matches.length > 0);
    const [values, [classes, forward, inverse]] = await Promise.all([isVocabulary ? [] : this.values(limit), listing]);
    const stated = nodeAt(enclosing('and', slot));
    const isNew = ({ feature }: Match) => !operandsIn('and', stated).some((one) => sameQuery(one, feature));
    const facets = [
      classes.filter(isNew).map((match) => this.offer(match, this.visit.print(match.feature))),
      this.steps(forward, ':'),
      this.steps(inverse, 'of'),
    ];
    const followsProperty =
      framesOf(slot).findLast(({ parent }) => parent.kind !== 'or' && parent.kind !== 'not')?.parent.kind ===
      'restriction';
    if (followsProperty) return inTurn([this.named(values), ...facets]);
    // Where no property is in sight, a text that matches is mostly the label of a resource that does.
    const resources = values.filter(({ term }) => term.termType === 'NamedNode');
    return inTurn([...facets, this.named(resources.length > 0 ? resources : values)]);
  }

  private fitting(matches: readonly Match[]): Promise<Match[]> {
    return filterAsync(matches, (match) => this.fits(match));
  }

  private async fits({ term, penalty }: Match): Promise<boolean> {
    const { iriStart, kind, search } = this.word;
    if (iriStart !== undefined && !(term.termType === 'NamedNode' && term.value.startsWith(iriStart))) return false;
    if (kind !== 'phrase') return true;
    // `author o` is far likelier the start of `author of` than a search for "author", or for all that has an "o" in it.
    if (!searchWordsOf(search).at(-1)?.isOptional) return penalty !== INSIDE_WORD;
    const label = await this.visit.graph.label(term, this.visit.languages());
    return relevanceTo(search)(fold(label)) < RELEVANCE.anywhere;
  }

  private async facets(kind: FacetKind): Promise<Match[]> {
    return this.fitting(await this.search.facets(this.nodes, kind));
  }

  /** Without a search, these are the commonest values of the property before the slot, if there is one. */
  private async values(limit: number): Promise<Match[]> {
    if (this.search.text !== undefined) return this.fitting(await this.search.items(this.nodes, limit));
    const frames = framesOf(this.slot);
    const depth = frames.findLastIndex(({ parent }) => parent.kind === 'restriction');
    const frame = frames[depth];
    if (frame?.parent.kind !== 'restriction' || (frame.parent.qualifier && frame.position === 0)) return [];
    const step = { query: this.slot.query, path: this.slot.path.slice(0, depth) };
    const items = classAt(replace(step, atRoot(ANY)));
    const selection = {
      items: frame.parent.qualifier ? items : withoutIdleVariables(items),
      chain: [{ ...frame.parent, operand: ANY }],
    };
    const isAlone = frames.slice(depth + 1).every(({ parent }) => parent.kind !== 'and');
    if (!isAlone) return this.fitting(await this.search.items(this.nodes, limit));
    const { groups } = await this.visit.graph.values(selection, limit);
    const matches = groups.slice(0, limit).map((group) => unsought({ ...group, feature: named(group.term) }));
    return this.fitting(matches);
  }

  /** Those that the nodes have and, where the operand is written, that lead to something like it. */
  private async properties({ property, operand }: Restriction): Promise<Offer[]> {
    const leading = async (kind: FacetKind, opposite: FacetKind) => {
      const [own, ofOperand] = await Promise.all([
        this.facets(kind),
        operand.kind === 'any' || property.opt || hasVariables(operand)
          ? undefined
          : this.visit.graph.facets({ items: operand }, opposite),
      ]);
      const arriving = ofOperand?.complete && new Set(ofOperand.groups.map(({ term }) => term.value));
      return arriving ? own.filter(({ term }) => arriving.has(term.value)) : own;
    };
    const hasMarker = this.slot.kind === 'property';
    const [forward, inverse] = await Promise.all([
      hasMarker && property.direction === 'inverse' ? [] : leading('PROPERTY', 'INVERSE'),
      hasMarker && property.direction === 'forward' ? [] : leading('INVERSE', 'PROPERTY'),
    ]);
    return hasMarker
      ? this.named([...forward, ...inverse])
      : inTurn([this.steps(forward, ':'), this.steps(inverse, 'of')]);
  }

  private variables(): Offer[] {
    const typed = this.word.search.toLowerCase();
    const names = [...variablesOf(this.slot.query)].filter((name) => name.toLowerCase().startsWith(typed));
    return names.map(variable).map((feature) => ({
      text: this.visit.print(feature),
      isOpen: false,
      feature,
      penalty: SPELLING.unfinished,
      isBare: false,
      precedence: 0,
      count: UNKNOWN,
    }));
  }

  /** After `during`, a time stands for its year, unless more than a year has been typed. */
  private bounds(test: Query, values: readonly Match[]): Offer[] {
    return values
      .toSorted((a, b) => compareText(a.term.value, b.term.value))
      .flatMap((match) => {
        const { term } = match;
        const period = periodOf(term);
        const wantsYear = !/\d-/.test(this.word.search);
        let text: string | undefined;
        if (period) text = printPeriod(test.kind === 'during' && wantsYear ? { year: period.year } : period);
        else if (term.termType === 'Literal' && hasNumericType(term)) text = term.value;
        return text?.startsWith(this.word.search) ? [{ ...this.offer(unsought(match), text), feature: undefined }] : [];
      });
  }

  private named(matches: readonly Match[]): Offer[] {
    return matches.map((match) => this.offer(match, printTerm(match.term, this.visit.names)));
  }

  private steps(matches: readonly Match[], marker: ':' | 'of'): Offer[] {
    return this.named(matches).map((offer) => ({ ...offer, text: `${offer.text} ${marker}`, isOpen: true }));
  }

  private offer({ feature, penalty, isBare, count }: Match, text: string): Offer {
    return { text, isOpen: false, feature, penalty, isBare, precedence: 0, count };
  }
}
