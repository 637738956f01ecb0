import type { Item } from '../../graph/answers.ts';
import type { ItemText } from '../../graph/word-search.ts';
import { along, type Chain } from '../../lisql/chain.ts';
import { property, restriction } from '../../lisql/tree.ts';
import { readableName } from '../../rdf/terms.ts';
import { isAmong } from '../../rdf/vocabularies/known-properties.ts';
import { OTHER_NAMES } from '../../rdf/vocabularies/names.ts';
import { ELSEWHERE, languagePenalty, NAME } from '../../words/penalties.ts';
import { textOfLiteral, textOfName } from '../../words/term-texts.ts';
import { checkSize } from '../arguments.ts';
import { statedOf } from '../details/properties.ts';
import { ENTRY_COST } from '../paging.ts';
import { searchText } from '../search.ts';
import type { Visit } from '../visit.ts';
import { type Snippet, snippetOf } from './snippets.ts';
import { searchIn } from './texts.ts';

export interface TextMatch extends Snippet {
  /** The chain from the item, in LISQL. */
  readonly feature: string;
}

interface Candidate extends ItemText {
  readonly number: number;
  /** The set of the search's required words that it has. */
  readonly words: number;
  readonly penalty: number;
}

const ROLE_PENALTIES: Readonly<Record<ItemText['role'], number>> = {
  label: 0,
  otherName: NAME.otherName,
  link: ELSEWHERE.any + ELSEWHERE.inName,
  text: ELSEWHERE.any + ELSEWHERE.inText,
};

/** Without an index, each value that is read costs the endpoint a label. */
const MAX_FETCHED_VALUES = 20;

/** Where `about` finds the words of a search in an item, best first. */
export async function matchesOf(visit: Visit, item: Item, text: string, first: number): Promise<TextMatch[]> {
  checkSize(visit, 'first', first);
  const words = searchText(text);
  if (words === undefined || first === 0) return [];
  const texts = (await visit.graph.words.textsFound(item, words)) ?? (await fetchedTexts(visit, item));
  if (texts.length === 0) return [];
  const search = await searchIn(visit, texts, words);
  const candidates = texts.flatMap((own, number): Candidate[] => {
    if (!search.isFoundIn(number)) return [];
    const fit = search.fit(number);
    const penalty =
      fit.penalty + ROLE_PENALTIES[own.role] + languagePenalty(own.language.toLowerCase(), visit.languages());
    return [{ ...own, number, words: fit.words & search.required, penalty }];
  });
  const chosen = bestFirst(candidates).slice(0, first);
  visit.spend(chosen.length * ENTRY_COST);
  return visit.mapInTurns(chosen, (one) => ({
    feature: visit.print(along(one.chain)),
    ...snippetOf(one.text, search.spansIn(one.number)),
  }));
}

const sizeOf = (set: number) => set.toString(2).replaceAll('0', '').length;

/**
 * First come the texts that together have all the words that are found, so that a short list explains why the item is
 * there. Of the others, translations and repeats of a listed text are left out.
 */
function bestFirst(candidates: readonly Candidate[]): Candidate[] {
  const sorted = candidates.toSorted(
    (a, b) => a.penalty - b.penalty - ELSEWHERE.inText * (sizeOf(a.words) - sizeOf(b.words)),
  );
  const explaining: Candidate[] = [];
  const others: Candidate[] = [];
  let explained = 0;
  for (const candidate of sorted) {
    const isRepeat = ({ chain, text, language }: Candidate) =>
      isSameChain(chain, candidate.chain) && (text === candidate.text || language !== candidate.language);
    if (candidate.words & ~explained) explaining.push(candidate);
    else if (!explaining.some(isRepeat) && !others.some(isRepeat)) others.push(candidate);
    explained |= candidate.words;
  }
  return [...explaining, ...others];
}

const isSameChain = (a: Chain, b: Chain) =>
  a.length === b.length && a.every((link, i) => link.property.iri === b[i]?.property.iri);

/** The texts of an item as far as its first values tell them. `before` leads to it, if it is a blank node of another. */
async function fetchedTexts(visit: Visit, item: Item, before: Chain = []): Promise<ItemText[]> {
  const { graph, view } = visit;
  const roleOf = (iri: string): ItemText['role'] => {
    if (before.length > 0) return 'text';
    if (view.vocabulary.labels.includes(iri)) return 'label';
    return isAmong(OTHER_NAMES, iri) ? 'otherName' : 'text';
  };
  const textsOf = async (value: Item, chain: Chain, role: ItemText['role']): Promise<ItemText[]> => {
    if (value.termType === 'BlankNode') return before.length === 0 ? fetchedTexts(visit, value, chain) : [];
    if (value.termType === 'Literal')
      return [textOfLiteral(value) ?? []].flat().map((own) => ({ ...own, chain, role }));
    const labels = (await graph.labels(value.value)).map(([text, language]) => ({ text, language }));
    const names = labels.length > 0 ? labels : [textOfName(readableName(value.value))];
    return names.map((name) => ({ ...name, chain, role: chain.length > 0 ? 'link' : 'label' }));
  };
  const stated = (await statedOf(visit, item)).map(async (row) => {
    const chain = [...before, restriction(property(row.property))];
    const values = await row.values(MAX_FETCHED_VALUES);
    return (await Promise.all(values.map((value) => textsOf(value, chain, roleOf(row.property))))).flat();
  });
  const [own, ...rows] = await Promise.all([
    item.termType === 'BlankNode' ? [] : textsOf(item, [], 'label'),
    ...stated,
  ]);
  const texts = rows.flat();
  return [...texts, ...own.filter((name) => !texts.some(({ text, role }) => role === 'label' && text === name.text))];
}
