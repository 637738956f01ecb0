import { Operation, TERM, type Term } from './api.ts';
import { MAX_WORDS, wordsOf } from './lisql.ts';
import type { SearchClientOptions } from './types.ts';

/** What separates the levels of a menu's value. */
export const LEVEL_SEPARATOR = ' > ';

/** An attribute with up to this many values is read once. Of any other, labels are looked up as they are met. */
const SURVEYED_VALUES = 500;
/** Values with exactly the label come first. So a few hits show whether two share it, and more are needed to find them all. */
const LOOKUP_SIZE = { twins: 10, bearers: 1000 };
/** Below the gateway's limit on aliases. */
const LOOKUPS_AT_ONCE = 100;
const MAX_LOOKUP_LENGTH = 500;
/** Far more names than a page meets, and a bound for a client that lives in a server. */
const MAX_REMEMBERED = 20_000;

const NUMBER = /#(?:decimal|double|float|\w*[iI]nt(?:eger)?|\w*(?:[lL]ong|[sS]hort|[bB]yte))$/;
const TIME = /#(?:date|dateTime|dateTimeStamp|gYear|gYearMonth)$/;

export const isNumber = ({ datatype }: Term): boolean => NUMBER.test(datatype ?? '');
export const isTime = ({ datatype }: Term): boolean => TIME.test(datatype ?? '');

/** A menu would take the separator in a label for the start of another level. */
const shownLabel = ({ label }: Term) => label.trim().replaceAll(LEVEL_SEPARATOR, ' › ');
const longName = (term: Term) => `${shownLabel(term)} (${term.lisql})`;
/** True if the label is also the LISQL name, as for a number. Such a value keeps that name even if others share the label. */
const ownsLabel = (term: Term) => term.lisql === shownLabel(term);

/**
 * The values of one chain, by the names that InstantSearch knows them by. It has one string for a value, which it
 * shows, filters by and writes to the page's URL. That is the label; where two values of the whole collection share
 * one, the LISQL name is added. So a name means the same in every state of the page, and after a reload.
 */
export class Values {
  private readonly named = new Map<string, readonly Term[]>();
  private readonly nameByLisql = new Map<string | null, string>();

  private constructor(
    private readonly options: SearchClientOptions,
    private readonly chain: string,
    private readonly surveyed: readonly Term[],
    private readonly isComplete: boolean,
  ) {}

  static async survey(options: SearchClientOptions, chain: string): Promise<Values> {
    type Answer = {
      box: { values: { nodes: { term: Term }[]; complete: boolean; pageInfo: { hasNextPage: boolean } } };
    };
    const operation = new Operation(options);
    const fields = `values(first: ${SURVEYED_VALUES}) { complete pageInfo { hasNextPage } nodes { term ${TERM} } }`;
    const { box } = await operation.place<Answer>(`lisql: ${operation.variable(options.lisql ?? '?')}`, [
      `box(chain: ${operation.variable(chain)}) { ${fields} }`,
    ]);
    const { nodes, complete, pageInfo } = box.values;
    const terms = nodes.map(({ term }) => term);
    return new Values(options, chain, terms, complete && !pageInfo.hasNextPage);
  }

  /** What a range over these values is of. Times are ranged by their years. */
  get scale(): 'numbers' | 'years' | undefined {
    if (this.surveyed.some(isNumber)) return 'numbers';
    return this.surveyed.some(isTime) ? 'years' : undefined;
  }

  async namesOf(terms: readonly Term[]): Promise<string[]> {
    if (this.nameByLisql.size > MAX_REMEMBERED) {
      this.nameByLisql.clear();
      this.named.clear();
    }
    const known = terms.map((term) => (ownsLabel(term) ? shownLabel(term) : this.nameByLisql.get(term.lisql)));
    const labels = terms.filter((_, position) => known[position] === undefined).map(shownLabel);
    const candidates = [...terms, ...(await this.candidates(labels, LOOKUP_SIZE.twins))];
    return terms.map((term, position) => {
      const label = shownLabel(term);
      const isTwin = (other: Term) => other.lisql !== term.lisql && shownLabel(other) === label;
      const name = known[position] ?? (candidates.some(isTwin) ? longName(term) : label);
      this.nameByLisql.set(term.lisql, name);
      this.named.set(name, [term]);
      return name;
    });
  }

  /** In LISQL. A name may come from the page's URL, so only the gateway's own spellings are ever returned. */
  async termsNamed(name: string): Promise<string[]> {
    const terms = this.named.get(name) ?? (await this.find(name));
    return terms.flatMap(({ lisql }) => lisql ?? []);
  }

  private async find(name: string): Promise<Term[]> {
    // The label and the LISQL name may both have brackets of their own.
    const possibleLabels = [...name.matchAll(/ \(/g)].slice(0, MAX_WORDS).map(({ index }) => name.slice(0, index));
    const candidates = await this.candidates([name, ...possibleLabels], LOOKUP_SIZE.bearers);
    const bearers = candidates.filter((term) => shownLabel(term) === name);
    const one = bearers.find(ownsLabel) ?? candidates.find((term) => longName(term) === name);
    return one ? [one] : bearers;
  }

  /** Values among which are those with these labels. */
  private async candidates(labels: readonly string[], size: number): Promise<readonly Term[]> {
    if (this.isComplete) return this.surveyed;
    const lookups: Promise<Term[]>[] = [];
    for (let start = 0; start < labels.length; start += LOOKUPS_AT_ONCE)
      lookups.push(this.lookUp(labels.slice(start, start + LOOKUPS_AT_ONCE), size));
    return [...this.surveyed, ...(await Promise.all(lookups)).flat()];
  }

  private async lookUp(labels: readonly string[], size: number): Promise<Term[]> {
    const operation = new Operation(this.options);
    const lisql = operation.variable(this.options.lisql ?? '?');
    const steps = `[{ kind: CROSS, feature: ${operation.variable(this.chain)} }]`;
    const fields = labels.map((label, position) => {
      const words = wordsOf(label.slice(0, MAX_LOOKUP_LENGTH).replaceAll(' › ', ' ')).slice(0, MAX_WORDS);
      const search = operation.variable(words.join(' '));
      return `l${position}: items(search: ${search}, orderBy: RELEVANCE, first: ${size}) { ...Terms }`;
    });
    const fragment = `fragment Terms on TermConnection { nodes ${TERM} }`;
    const lists = await operation.place<Record<string, { nodes: Term[] }>>(
      `lisql: ${lisql}, steps: ${steps}`,
      fields,
      fragment,
    );
    return Object.values(lists).flatMap(({ nodes }) => nodes.filter((term) => term.lisql !== null));
  }
}
