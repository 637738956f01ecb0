import DataLoader from 'dataloader';
import { getOrCreate } from '../collections.ts';
import type { Row } from '../endpoint/endpoint.ts';
import { itemLabelsQuery } from '../sparql/item-queries.ts';
import { labelsQuery } from '../sparql/lookup-queries.ts';
import type { Selection } from '../sparql/selection.ts';
import { isWritableIri } from '../sparql/writable.ts';
import { contextFor } from './contexts.ts';
import { bytesOfText } from './dictionary.ts';

import { type Extension, extensionKey } from './extension.ts';
import { facetOf } from './feature-index.ts';
import { askAbout } from './transport/lookups.ts';
import { refresher, type Session } from './transport/session.ts';

/** `rank` is the position of its property among the label properties. */
export type Label = readonly [text: string, language: string, rank: number];

/** The labels of each IRI, as JSON: several times smaller than as arrays. */
type Table = Map<string, string>;

export const LABEL_TABLE = 'labels';
const MAX_SORTED_LABELS = 250_000;

/** At least the labels of an IRI in these languages or, if it has none such, in the others. */
export function labelsOf(session: Session, iri: string, languages: readonly string[]): Label[] | Promise<Label[]> {
  const table = session.memo(LABEL_TABLE, () => session.recall<Table>(LABEL_TABLE));
  if (table) return unpack(table.get(iri));
  // A large source may have hundreds of languages for each IRI.
  const wanted = session.source.isRoomy
    ? undefined
    : [...new Set([...languages.map((tag) => tag.replace(/-.*/, '')), 'mul'])].sort();
  return load(session, iri, wanted).then((labels) => (labels.length > 0 || !wanted ? labels : load(session, iri)));
}

const unpack = (packed = ''): Label[] => JSON.parse(`[${packed}]`);

async function load(session: Session, iri: string, languages?: readonly string[]): Promise<Label[]> {
  const keyOf = (one: string) => `label ${languages ?? ''} ${one}`;
  const fetchAll = async (iris: readonly string[]) => {
    const { vocabulary } = session.source.options;
    const ask = (some: readonly string[]) =>
      session.ask({ query: labelsQuery(vocabulary, some, languages), read: (row) => row }, { family: 'labels' });
    const { rows, cut } = await askAbout(iris.filter(isWritableIri), ask);
    const table: Table = new Map();
    for (const row of rows) add(session, table, row);
    return iris.map((one) => {
      const packed = table.get(one) ?? '';
      if (!cut.includes(one)) session.source.cache.set(keyOf(one), packed, { bytes: bytesOfText(packed) });
      return packed;
    });
  };
  const loader = session.memo(keyOf(''), () => new DataLoader(fetchAll));
  return unpack(session.recall<string>(keyOf(iri)) ?? (await loader.load(iri)));
}

function add({ source }: Session, table: Table, { item, key, other }: Row): void {
  if (item?.termType !== 'NamedNode' || other?.termType !== 'Literal' || other.value.trim() === '') return;
  const label: Label = [
    other.value,
    other.language.toLowerCase(),
    source.options.vocabulary.labels.indexOf(key?.value ?? ''),
  ];
  const before = getOrCreate(table, item.value, () => '');
  table.set(item.value, `${before}${before && ','}${JSON.stringify(label)}`);
}

/** The labels of all the items of a selection, in one request. Undefined if they do not all come. */
export async function labelsOfAll(
  session: Session,
  selection: Selection,
): Promise<((iri: string) => Label[]) | undefined> {
  let table = session.recall<Table>(LABEL_TABLE);
  if (!table) {
    const { rows, whole } = await session.rows(
      itemLabelsQuery(selection, await contextFor(session, selection), MAX_SORTED_LABELS),
    );
    if (!whole || rows.length >= MAX_SORTED_LABELS) return undefined;
    table = new Map();
    for (const row of rows) add(session, table, row);
  }
  return (iri) => unpack(table.get(iri));
}

/** For the background: all the labels of the graph, so that no page of items needs a request. */
export async function loadLabelTable(session: Session): Promise<void> {
  const { cache, options } = session.source;
  const table: Table = new Map();
  const limit = Math.ceil(cache.budget / 600);
  const labelled = options.vocabulary.labels.map(
    (label) => cache.get<Extension>(extensionKey(facetOf('PROPERTY', label)))?.named.size ?? 0,
  );
  if (Math.max(...labelled) >= limit) return;
  const { rows, whole } = await session.ask({
    query: { ...labelsQuery(options.vocabulary), limit },
    read: (row) => add(session, table, row),
  });
  if (!whole || rows.length >= limit) return;
  const bytes = [...table].reduce((sum, [iri, packed]) => sum + bytesOfText(iri) + bytesOfText(packed), 0);
  cache.set(LABEL_TABLE, table, { bytes, refresh: refresher(session, loadLabelTable) });
}
