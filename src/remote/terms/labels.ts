import DataLoader from 'dataloader';
import { getOrCreate } from '../../collections.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import type { BlankItem, Item } from '../../graph/answers.ts';
import { bestLabel, describe, type Label, outlineOf } from '../../rdf/labels.ts';
import { type NamedTerm, readableName } from '../../rdf/terms.ts';
import { itemLabelsQuery } from '../../sparql/item-queries.ts';
import { labelsQuery } from '../../sparql/lookup-queries.ts';
import type { Selection } from '../../sparql/selection.ts';
import { isWritableIri } from '../../sparql/writable.ts';
import { bytesOfText } from '../cache.ts';
import { contextFor } from '../contexts.ts';
import { askAbout } from '../transport/lookups.ts';
import type { Session } from '../transport/session.ts';

/** The labels of each IRI, as JSON: several times smaller than as arrays. */
type Table = Map<string, string>;

const MAX_SORTED_LABELS = 250_000;

export function labelOf(session: Session, item: Item, languages: readonly string[]): string | Promise<string> {
  if (item.termType === 'Literal') return item.value;
  if (item.termType === 'BlankNode') return describeBlank(session, item, languages);
  return labelsOf(session, item.value, languages).then(
    (labels) => bestLabel(labels, languages) ?? readableName(item.value),
  );
}

async function describeBlank(session: Session, item: BlankItem, languages: readonly string[]): Promise<string> {
  const outline = outlineOf(await item.statements(), session.source.options.vocabulary, languages);
  const label = (terms: readonly NamedTerm[]) => Promise.all(terms.map((term) => labelOf(session, term, languages)));
  const [types, values] = await Promise.all([label(outline.types), label(outline.values)]);
  return describe(outline, types, values);
}

/** At least the labels of an IRI in these languages or, if it has none such, in the others. */
export function labelsOf(session: Session, iri: string, languages: readonly string[]): Promise<Label[]> {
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
      if (!cut.includes(one)) session.source.cache.set(keyOf(one), packed, bytesOfText(packed));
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
  const query = itemLabelsQuery(selection, await contextFor(session, selection), MAX_SORTED_LABELS);
  const { rows, whole } = await session.rows(query);
  if (!whole || rows.length >= MAX_SORTED_LABELS) return undefined;
  const table: Table = new Map();
  for (const row of rows) add(session, table, row);
  return (iri) => unpack(table.get(iri));
}
