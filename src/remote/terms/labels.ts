import { getOrCreate, groupBy } from '../../collections.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import type { Item } from '../../graph/answers.ts';
import { rankOf, tierOf } from '../../rdf/label-paths.ts';
import { bestLabel, type Label, labelFrom } from '../../rdf/labels.ts';
import { readableLanguages } from '../../rdf/languages.ts';
import { shownText } from '../../rdf/markup.ts';
import { isSkolem, localLabel } from '../../rdf/unlabelled.ts';
import { isWritableIri } from '../../sparql/ast/writable.ts';
import type { Selection } from '../../sparql/compile/selection.ts';
import { labelsQuery, selectionLabelsQuery } from '../../sparql/queries/label-queries.ts';
import { COSTLY, ifInTime } from '../bounds.ts';
import { bytesOfText } from '../cache.ts';
import { contextFor } from '../contexts.ts';
import { keyIn } from '../transport/answers.ts';
import { BatchLoader } from '../transport/batch-loader.ts';
import { askAbout } from '../transport/batches.ts';
import { wholeRow } from '../transport/exchange.ts';
import type { Session } from '../transport/session.ts';
import { Describer } from './describer.ts';

/** Gives the labels of an IRI. */
export type LabelSource = (iri: string) => Promise<readonly Label[]>;

/** Up to this many IRIs, labels are asked for by IRI, which the cache can reuse for other lists. */
const FEW_IRIS = 500;
const MAX_LABELS_AT_ONCE = 250_000;

export function labelOf(
  session: Session,
  item: Item,
  languages: readonly string[],
  source: LabelSource = (iri) => labelsOf(session, iri, languages),
): string | Promise<string> {
  if (item.termType === 'Literal') return shownText(item);
  const describer = () => new Describer(session, languages, (iri) => labelsOf(session, iri, languages));
  if (item.termType === 'BlankNode') return describer().ofBlank(item);
  return source(item.value).then(
    (labels) =>
      bestLabel(labels, languages) ?? (isSkolem(item.value) ? describer().ofSkolem(item) : localLabel(item.value)),
  );
}

/** At least the labels of an IRI in these languages or, if it has none such, in the others. */
export async function labelsOf(session: Session, iri: string, languages: readonly string[]): Promise<Label[]> {
  if (session.source.isSmall) return load(session, iri);
  // A large source may have hundreds of languages for each IRI.
  const primaryTags = [...new Set([...readableLanguages(languages), 'mul'])].sort();
  const labels = await load(session, iri, primaryTags);
  return labels.some(([, , rank]) => tierOf(rank) === 0) ? labels : load(session, iri);
}

/**
 * The labels of many items. If they all stand at the end of the selection `within`, one query by that selection takes
 * the place of many that list their IRIs.
 */
export async function labelSourceFor(
  session: Session,
  items: readonly Item[],
  within?: Selection,
): Promise<LabelSource> {
  const oneByOne: LabelSource = (iri) => labelsOf(session, iri, session.languages);
  const iris = items.filter(({ termType }) => termType === 'NamedNode');
  if (!within || iris.length <= FEW_IRIS) return oneByOne;
  const query = selectionLabelsQuery(within, await contextFor(session, within), MAX_LABELS_AT_ONCE);
  const answer = await ifInTime(session.allRows(query, COSTLY));
  if (!answer?.complete) return oneByOne;
  const labels = labelsIn(session, answer.rows);
  return (iri) => Promise.resolve(labels.get(iri) ?? []);
}

/** The cache holds labels as JSON, which is several times smaller than as arrays. */
async function load(session: Session, iri: string, languages?: readonly string[]): Promise<Label[]> {
  const kind = `labels ${languages ?? ''}`;
  const cached = session.cached<string>(`${kind} ${iri}`);
  if (cached !== undefined) return JSON.parse(cached);

  const loadAll = async (iris: readonly string[]): Promise<Label[][]> => {
    const { options, cache } = session.source;
    const { rows, cut } = await askAbout(iris.filter(isWritableIri), (some) =>
      session.ask({ query: labelsQuery(options.vocabulary, some, languages), read: wholeRow }, { family: 'labels' }),
    );
    const labels = labelsIn(session, rows);
    for (const one of iris.filter((name) => !cut.includes(name))) {
      const json = JSON.stringify(labels.get(one) ?? []);
      cache.set(`${kind} ${one}`, json, bytesOfText(json));
    }
    return iris.map((one) => labels.get(one) ?? []);
  };
  return session.memo(kind, () => new BatchLoader(loadAll)).load(iri);
}

function labelsIn({ source }: Session, rows: readonly Row[]): Map<string, Label[]> {
  const labels = new Map<string, Label[]>();
  const kindsOf = groupBy(
    rows.filter(({ kind }) => kind),
    ({ labelNode }) => keyIn(labelNode),
  );
  for (const { item, value, key, other, labelNode } of rows) {
    const labelled = value ?? item;
    if (labelled?.termType !== 'NamedNode' || !other) continue;
    const kinds = kindsOf.get(keyIn(labelNode))?.map(({ kind }) => kind?.value ?? '');
    const label = labelFrom(other, rankOf(source.options.vocabulary, Number(key?.value), kinds));
    if (label) getOrCreate(labels, labelled.value, () => []).push(label);
  }
  return labels;
}
