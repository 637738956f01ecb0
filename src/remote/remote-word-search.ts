import { uniqueBy } from '../collections.ts';
import type { Row } from '../endpoint/endpoint.ts';
import type { NamedFeature, WordSearch } from '../graph/word-search.ts';
import { queryKey } from '../lisql/key.ts';
import { and, named, property, type Query, restriction } from '../lisql/tree.ts';
import { fold, relevanceTo } from '../rdf/folding.ts';
import { isNamed, type Literal, type NamedTerm } from '../rdf/terms.ts';
import { OTHER_NAMES } from '../rdf/vocabularies/names.ts';
import { isWritableIri } from '../sparql/ast/writable.ts';
import { holdersOfNameQuery, type NameSought } from '../sparql/queries/search-queries.ts';
import { BY_RELEVANCE, languagePenalty, NAME } from '../words/penalties.ts';
import { requiredWordsOf } from '../words/search-words.ts';
import { COSTLY, ifInTime } from './bounds.ts';
import { contextFor } from './contexts.ts';
import { countOf } from './items/counts.ts';
import { canReadNames } from './reading-names.ts';
import type { Session } from './transport/session.ts';

const MAX_ROWS = 200;
/** Each feature costs a count query. */
const MAX_FEATURES = 10;

type Found = Omit<NamedFeature, 'count'>;

/** An endpoint has no word index. It only finds other names and blank values, by the words as they are spelled. */
export class RemoteWordSearch implements WordSearch {
  constructor(private readonly session: Session) {}

  isIndexed = () => false;
  penalties = async () => undefined;
  values = async () => undefined;
  textsFound = async () => undefined;

  async items(items: Query, text: string, limit: number): Promise<NamedFeature[]> {
    const found = await this.find({ items, holder: 'item' }, text, ({ item }) =>
      isNamed(item) ? { feature: named(item), term: item } : undefined,
    );
    return best(found, limit).map((one) => ({ ...one, count: { value: 1, exact: true } }));
  }

  async features(items: Query, text: string, limit: number): Promise<NamedFeature[]> {
    const lists = await Promise.all([
      this.find({ items, holder: 'value' }, text, ({ key, value }) =>
        key && isNamed(value) ? { feature: restriction(property(key.value), named(value)), term: value } : undefined,
      ),
      this.find({ items, holder: 'blank value' }, text, ({ key, other }, term) =>
        key && other
          ? { feature: restriction(property(key.value), restriction(property(other.value), named(term))), term }
          : undefined,
      ),
    ]);
    const counted = best(lists.flat(), Math.min(limit, MAX_FEATURES)).map(async (one) => {
      const count = await ifInTime(countOf(this.session, { items: and(items, one.feature) }));
      return { ...one, count: count ?? { value: 1, exact: false } };
    });
    return (await Promise.all(counted)).filter(({ count }) => count.value > 0);
  }

  private async find(
    { items, holder }: Pick<NameSought, 'items' | 'holder'>,
    text: string,
    read: (row: Row, name: Literal) => { feature: Query; term: NamedTerm } | undefined,
  ): Promise<Found[]> {
    const { session } = this;
    const search = requiredWordsOf(text).join(' ');
    const isBlank = holder === 'blank value';
    const properties = isBlank ? session.source.options.vocabulary.labels.filter(isWritableIri) : OTHER_NAMES.iris;
    const answer = await session.terseIfNeeded(async () => {
      if (!search || properties.length === 0 || !(await canReadNames(session, items))) return undefined;
      const context = await contextFor(session, { items });
      const query = holdersOfNameQuery({ items, search, properties, holder }, context, MAX_ROWS);
      return ifInTime(session.rows(query, { ...COSTLY, family: 'names' }));
    });
    const relevanceOf = relevanceTo(search);
    return (answer?.rows ?? []).flatMap((row) => {
      const name = row.text;
      const found = name?.termType === 'Literal' && read(row, name);
      if (!found) return [];
      const language = languagePenalty(name.language.toLowerCase(), session.languages);
      const penalty =
        (BY_RELEVANCE[relevanceOf(fold(name.value))] as number) + language + (isBlank ? 0 : NAME.otherName);
      return { ...found, penalty, isBare: false };
    });
  }
}

function best(found: readonly Found[], limit: number): Found[] {
  const sorted = found.toSorted((a, b) => a.penalty - b.penalty);
  return uniqueBy(sorted, ({ feature }) => queryKey(feature)).slice(0, limit);
}
