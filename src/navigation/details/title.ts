import { hasCode } from '../../errors.ts';
import { and, instanceOf, not, property, type Query, restriction } from '../../lisql/tree.ts';
import type { KnownProperties } from '../../rdf/vocabularies/known-properties.ts';
import { DATA_CUBE, DCAT, SKOS, VOID } from '../../rdf/vocabularies/namespaces.ts';
import { OWL } from '../../rdf/vocabulary.ts';
import type { Visit } from '../visit.ts';
import { textOf } from './texts.ts';

/** What data may describe itself as, best first. */
const SELF_DESCRIPTIONS: readonly Query[] = [
  and(instanceOf(`${VOID}Dataset`), not(restriction(property(`${VOID}subset`, 'inverse')))),
  instanceOf(`${DCAT}Catalog`),
  instanceOf(`${DCAT}Dataset`),
  instanceOf(`${DATA_CUBE}DataSet`),
  instanceOf(`${OWL}Ontology`),
  instanceOf(`${SKOS}ConceptScheme`),
];

const TITLES: KnownProperties = { iris: [], names: ['title', 'preflabel', 'label', 'name'] };
/** With more members than this, a class is what the data is about, not what it is. */
const MAX_CANDIDATES = 10;

export async function titleOf(visit: Visit): Promise<string> {
  const { title, sourceName } = visit.navigator;
  return title ?? (await visit.memo('title', () => statedTitle(visit))) ?? sourceName;
}

async function statedTitle(visit: Visit): Promise<string | undefined> {
  try {
    const titles = await Promise.all(SELF_DESCRIPTIONS.map((items) => onlyTitleAmong(visit, items)));
    return titles.find((title) => title !== undefined);
  } catch (error) {
    // The field cannot be null, so its failure would take the whole answer with it.
    if (hasCode(error, 'BUSY', 'ENDPOINT_TIMEOUT', 'ENDPOINT_ERROR')) return undefined;
    throw error;
  }
}

/** Undefined if several have a title, as none of them then stands for the whole. */
async function onlyTitleAmong(visit: Visit, items: Query): Promise<string | undefined> {
  const { entries } = await visit.graph.items({ items }, { by: 'default' }, { offset: 0, limit: MAX_CANDIDATES + 1 });
  if (entries.length > MAX_CANDIDATES) return undefined;
  const texts = await Promise.all(entries.map((item) => textOf(visit, item, TITLES, visit.languages())));
  const titles = new Set(texts.filter((text) => text !== undefined));
  return titles.size === 1 ? [...titles][0] : undefined;
}
