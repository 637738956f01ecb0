import type { Item, PropertyValues } from '../../graph/answers.ts';
import { bestLabel, type Label } from '../../rdf/labels.ts';
import { shownText, withoutMarkup } from '../../rdf/markup.ts';
import type { Literal } from '../../rdf/terms.ts';
import {
  DEFINITIONS,
  DESCRIBING_KIND,
  DESCRIPTIONS,
  STATEMENT_KINDS,
  STATEMENT_LINKS,
} from '../../rdf/vocabularies/descriptions.ts';
import type { KnownProperties } from '../../rdf/vocabularies/known-properties.ts';
import { LINKED_TEXTS, TEXT_HOLDERS } from '../../rdf/vocabularies/names.ts';
import type { Visit } from '../visit.ts';
import { rowsAmong, statedOf, valuesUnder } from './properties.ts';

/** More than there are languages in which one thing is described. */
const MAX_TEXTS = 1000;
/** Of each property, this many linked nodes are read. */
const MAX_NODES = 20;
/** Catalogues often keep what a rich-text editor wrote as a plain string. */
const HTML_PARAGRAPHS = /^\s*<(?:p|div)[\s>].*<\/(?:p|div|ul|ol)>\s*$/is;

/** By language, and then by property: a definition, a comment or the like, or a statement that is marked as describing. */
export async function descriptionOf(
  visit: Visit,
  item: Item,
  languages: readonly string[],
): Promise<string | undefined> {
  const rows = await statedOf(visit, item);
  const textsIn = (known: KnownProperties) => Promise.all(rowsAmong(rows, known).map((row) => textsUnder(visit, row)));
  const [definitions, descriptions, statements] = await Promise.all([
    textsIn(DEFINITIONS),
    textsIn(DESCRIPTIONS),
    describingStatements(visit, rows),
  ]);
  // Ontologies rarely tag their definitions, which would then lose to any tagged comment.
  const [mainLanguage = ''] = visit.languages([]);
  const text = bestLabel(
    [...definitions, ...descriptions, statements].flatMap((texts, rank) =>
      labelsFrom(texts, rank, rank < definitions.length ? mainLanguage : ''),
    ),
    languages,
  );
  return text && HTML_PARAGRAPHS.test(text) ? withoutMarkup(text) : text;
}

/** Chosen as a label is: by its language, and then by its property. */
export async function textOf(
  visit: Visit,
  item: Item,
  wanted: KnownProperties,
  languages: readonly string[],
): Promise<string | undefined> {
  const texts = await Promise.all(rowsAmong(await statedOf(visit, item), wanted).map((row) => textsUnder(visit, row)));
  return bestLabel(
    texts.flatMap((some, rank) => labelsFrom(some, rank)),
    languages,
  );
}

function labelsFrom(texts: readonly Literal[], rank: number, defaultLanguage = ''): Label[] {
  const labels = texts.map((text): Label => [shownText(text), text.language.toLowerCase() || defaultLanguage, rank]);
  return labels.filter(([text]) => text.trim() !== '');
}

const isLiteral = (item: Item): item is Literal => item.termType === 'Literal';

/** The literals among a row's values, and the texts of the nodes among them. */
async function textsUnder(visit: Visit, row: PropertyValues): Promise<Literal[]> {
  const values = await row.values(MAX_TEXTS);
  const nodes = values.filter((value) => !isLiteral(value)).slice(0, MAX_NODES);
  const held = await Promise.all(nodes.map(async (node) => textsHeld(await statedOf(visit, node))));
  return [...values.filter(isLiteral), ...held.flat()];
}

/** A note's own label is its text only if it holds no other. */
async function textsHeld(rows: readonly PropertyValues[]): Promise<Literal[]> {
  const [best] = [...rowsAmong(rows, TEXT_HOLDERS), ...rowsAmong(rows, LINKED_TEXTS)];
  return ((await best?.values(MAX_TEXTS)) ?? []).filter(isLiteral);
}

async function describingStatements(visit: Visit, rows: readonly PropertyValues[]): Promise<Literal[]> {
  const nodes = await valuesUnder(rowsAmong(rows, STATEMENT_LINKS), MAX_NODES);
  const texts = nodes.map(async (node) => {
    const own = await statedOf(visit, node);
    const kinds = await valuesUnder(rowsAmong(own, STATEMENT_KINDS), MAX_NODES);
    return kinds.some(({ value }) => DESCRIBING_KIND.test(value)) ? textsHeld(own) : [];
  });
  return (await Promise.all(texts)).flat();
}
