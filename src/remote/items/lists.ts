import { digest } from '../../digest.ts';
import type { BlankItem, Item, Listed } from '../../graph/answers.ts';
import type { ItemOrder, Window } from '../../graph/questions.ts';
import { bestLabel } from '../../rdf/labels.ts';
import { type NamedTerm, readableName, termOfKey } from '../../rdf/terms.ts';
import { labelOrder, magnitudeOf, valueOrder } from '../../rdf/value-order.ts';
import { type Selection, selectionKey } from '../../sparql/selection.ts';
import { describeBlanks } from '../terms/descriptions.ts';
import { labelOf, labelsOfAll } from '../terms/labels.ts';
import type { Session } from '../transport/session.ts';
import { type ItemWindow, itemWindow, knownItems, sortedByEndpoint } from './windows.ts';

/** Blank items are described this many to a query. */
const BLANK_WINDOW = 25;
/** More blank items than this are not sorted by label, but put last. */
const MAX_SORTED_BLANKS = 2000;
/** Up to here, labels are asked for by IRI, which the cache can reuse. */
const FEW_LABELS = 500;

export async function itemList(
  session: Session,
  selection: Selection,
  order: ItemOrder,
  window: Window,
): Promise<Listed<Item>> {
  if (order.by !== 'default') return sorted(session, selection, order, window);
  return withBlanks(session, selection, await itemWindow(session, selection, window), window);
}

function withBlanks(
  session: Session,
  selection: Selection,
  { keys, named, blanks, complete }: ItemWindow,
  { offset, limit }: Window,
): Listed<Item> {
  const added =
    keys.length < limit
      ? blankItems(session, selection, Math.max(0, offset - named), Math.min(blanks, offset + limit - named))
      : [];
  return { entries: [...keys.map(termOfKey), ...added], from: offset, complete };
}

function blankItems(
  session: Session,
  selection: Selection,
  from: number,
  to: number,
  size = BLANK_WINDOW,
): BlankItem[] {
  if (to <= from) return [];
  const list = digest(selectionKey(selection));
  return Array.from({ length: to - from }, (_, i) => {
    const position = from + i;
    const offset = position - (position % size);
    const described = () =>
      session.memo(`blanks ${list} ${offset} ${size}`, () =>
        describeBlanks(session, selection, { offset, limit: size }),
      );
    return {
      termType: 'BlankNode',
      value: `${list}-${position}`,
      statements: async () => (await described())[position % size]?.statements ?? [],
    };
  });
}

async function sorted(
  session: Session,
  selection: Selection,
  order: ItemOrder,
  { offset, limit }: Window,
): Promise<Listed<Item>> {
  const { keys, blanks, whole } = await knownItems(session, selection);
  if (!whole && order.by === 'value') {
    const window = await sortedByEndpoint(session, selection, { offset, limit }, order.descending ? 'down' : 'up');
    if (window) return withBlanks(session, selection, window, { offset, limit });
  }
  const terms = keys.toSorted().map(termOfKey);
  const sortsBlanks = order.by === 'label' && blanks <= MAX_SORTED_BLANKS;
  const sortedBlanks = blankItems(session, selection, 0, sortsBlanks ? blanks : 0, MAX_SORTED_BLANKS);
  const wholeSelection = whole ? selection : undefined;
  const entries =
    order.by === 'value'
      ? await byValue(session, terms, order.descending, wholeSelection)
      : await byLabel(session, [...terms, ...sortedBlanks], wholeSelection);
  const last = sortsBlanks ? [] : blankItems(session, selection, 0, Math.min(blanks, offset + limit - keys.length));
  return { entries: [...entries, ...last], complete: whole };
}

/** `whole` is the selection of exactly these items, if there is one. */
async function labelled<T extends Item>(session: Session, items: readonly T[], whole?: Selection) {
  const { languages } = session;
  const iris = items.filter(({ termType }) => termType === 'NamedNode').length;
  const table = whole && iris > FEW_LABELS ? await labelsOfAll(session, whole) : undefined;
  const label = (item: Item) =>
    table && item.termType === 'NamedNode'
      ? (bestLabel(table(item.value), languages) ?? readableName(item.value))
      : labelOf(session, item, languages);
  return Promise.all(items.map(async (term) => ({ term, label: await label(term) })));
}

async function byLabel(session: Session, items: readonly Item[], whole?: Selection): Promise<Item[]> {
  const compare = labelOrder(session.languages);
  return (await labelled(session, items, whole)).sort((a, b) => compare(a.label, b.label)).map(({ term }) => term);
}

export async function byValue(
  session: Session,
  terms: readonly NamedTerm[],
  descending: boolean,
  whole?: Selection,
): Promise<NamedTerm[]> {
  if (terms.length < 2) return [...terms];
  const values = (await labelled(session, terms, whole)).map((one) => ({ ...one, ...magnitudeOf(one.term) }));
  return values.sort(valueOrder(session.languages, descending).compareTerms).map(({ term }) => term);
}
