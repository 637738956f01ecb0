import { splitChain } from '../../lisql/chain.ts';
import type { Token } from '../../lisql/printer.ts';
import { nodesOf, type Query, restriction } from '../../lisql/tree.ts';
import { iri, readableName } from '../../rdf/terms.ts';
import type { Visit } from '../visit.ts';
import { featureLabelOf } from './feature-label.ts';
import type { Glossary } from './glossary.ts';
import type { Name } from './nouns.ts';
import { sentenceOf } from './sentence.ts';
import { wellKnownName } from './well-known.ts';

/** What a node of a query costs to say, in the units of the cost limit. */
const NODE_COST = 3;
const ENGLISH = /^(?:en(?:-|$)|mul$|$)/;

/** Classes and properties go by their English labels, as the grammar is English. Values are in the client's language. */
export async function sentenceFor(visit: Visit, query: Query): Promise<Token[]> {
  visit.spend(nodesOf(query).length * NODE_COST);
  const nameOf = async (name: string) =>
    wellKnownName(name) ?? (await nameIn(visit, name, ['en', ...visit.languages()]));
  return sentenceOf(query, await glossaryFor(visit, query, visit.languages(), nameOf));
}

/** It is no promise for a value whose label is at hand, as a page asks for hundreds. */
export function featureLabelFor(visit: Visit, feature: Query, languages: readonly string[]): string | Promise<string> {
  const { chain, end } = splitChain(feature);
  if (end.kind === 'term') return visit.graph.label(end.term, languages);
  const shown = end.kind === 'any' ? (chain.at(-1) ?? end) : end;
  const nameOf = async (name: string) => {
    const own = await nameIn(visit, name, languages);
    return own.isIdentifier ? (wellKnownName(name) ?? own) : own;
  };
  return glossaryFor(visit, shown, languages, nameOf).then((glossary) => featureLabelOf(shown, glossary));
}

/** The words for each property of a feature's chain. */
export function chainLabelsFor(visit: Visit, feature: Query, languages: readonly string[]): Promise<string[]> {
  const { chain } = splitChain(feature);
  return Promise.all(chain.map(({ property }) => featureLabelFor(visit, restriction(property), languages)));
}

async function glossaryFor(
  visit: Visit,
  query: Query,
  languages: readonly string[],
  nameOf: (iri: string) => Promise<Name>,
): Promise<Glossary> {
  const names = new Map<string, Name>();
  const labels = new Map<string, string>();
  const lookUp = async (node: Query) => {
    if (node.kind === 'class') names.set(node.iri, await nameOf(node.iri));
    if (node.kind === 'restriction') names.set(node.property.iri, await nameOf(node.property.iri));
    if (node.kind === 'term' && node.term.termType === 'NamedNode') {
      labels.set(node.term.value, await visit.graph.label(node.term, languages));
    }
  };
  await Promise.all(nodesOf(query).map(lookUp));
  return {
    nameOf: (name) => names.get(name) ?? localName(name),
    labelOf: (name) => labels.get(name) ?? readableName(name),
    containment: visit.names.containment,
  };
}

const localName = (name: string): Name => ({ text: readableName(name), isIdentifier: true, isForeign: false });

async function nameIn({ graph }: Visit, name: string, languages: readonly string[]): Promise<Name> {
  const [text, labels] = await Promise.all([graph.label(iri(name), languages), graph.labels(name)]);
  if (text === readableName(name)) return localName(name);
  // `labels` need not hold a label in a language that only this field asked for.
  const tags = labels.filter(([one]) => one === text).map(([, language]) => language);
  const isForeign = !(tags.length > 0 ? tags : languages.slice(0, 1)).some((tag) => ENGLISH.test(tag));
  return { text, isIdentifier: false, isForeign };
}
