import { uniqueBy } from '../collections.ts';
import { GatewayError } from '../errors.ts';
import type { BlankItem, Item } from '../graph/answers.ts';
import { along, type Chain } from '../lisql/chain.ts';
import { sameQuery } from '../lisql/key.ts';
import { KEYWORDS } from '../lisql/lexer.ts';
import { named, property, restriction } from '../lisql/tree.ts';
import type { NamedTerm } from '../rdf/terms.ts';
import { checkSize, openChain } from './arguments.ts';
import { itemOf } from './details/blank-values.ts';
import { sortedTerms } from './order.ts';
import type { Visit } from './visit.ts';

const BOOLEAN = /^(?:true|false)$/i;

/** As a node, or as a property. */
export async function isInGraph({ graph }: Visit, term: NamedTerm): Promise<boolean> {
  if (await graph.hasItems(named(term))) return true;
  return term.termType === 'NamedNode' && graph.hasItems(restriction(property(term.value)));
}

/** Undefined if the graph does not have it. */
export async function termNamed(visit: Visit, lisql: string): Promise<NamedTerm | undefined> {
  const { namespace } = visit.names.prefixes;
  // Only a name can stand here, so `a` and `OR` are names too.
  const isSpelledLikeKeyword = KEYWORDS.has(lisql.toLowerCase()) && !BOOLEAN.test(lisql);
  const query = visit.parse(isSpelledLikeKeyword && namespace ? `<${namespace}${lisql}>` : lisql);
  if (query.kind !== 'term') {
    throw new GatewayError('BAD_ARGUMENT', 'Expected "lisql" to be one name or literal; for a query, use "place".');
  }
  return (await isInGraph(visit, query.term)) ? query.term : undefined;
}

/** The values of one item along a chain. Undefined where a blank node's own statements do not tell them. */
export async function valuesOfTerm(
  visit: Visit,
  item: Item,
  feature: string,
  first: number,
): Promise<Item[] | undefined> {
  checkSize(visit, 'first', first);
  const chain = openChain(visit.parse(feature), 'values');
  const values = await (item.termType === 'BlankNode'
    ? valuesOfBlank(visit, item, chain, first)
    : visit.graph.valuesOf(item, chain, first));
  visit.spend(values?.length ?? 0);
  return values;
}

/** No query can name the node, so the first step is taken through its statements, and the rest from where that leads. */
async function valuesOfBlank(visit: Visit, item: BlankItem, chain: Chain, limit: number): Promise<Item[] | undefined> {
  const [link, ...rest] = chain;
  if (!link || !sameQuery(along([link]), restriction(property(link.property.iri)))) return undefined;
  const [statements, properties] = await Promise.all([item.statements(), standsFor(visit, link.property.iri)]);
  const reached = statements.filter((statement) => properties.has(statement.property)).map(itemOf);
  if (!reached.every((value) => value !== undefined)) return undefined;
  visit.spend(reached.length);
  const endsFrom = (value: Item) => {
    if (rest.length === 0) return [value];
    return value.termType === 'BlankNode'
      ? valuesOfBlank(visit, value, rest, limit)
      : visit.graph.valuesOf(value, rest, limit);
  };
  const ends = (await Promise.all(reached.map(endsFrom))).flat();
  if (!ends.every((end) => end !== undefined)) return undefined;
  const blanks = ends.filter((end) => end.termType === 'BlankNode');
  // Blank nodes of different answers cannot be told apart.
  if (blanks.length > 0 && rest.length > 0 && reached.length > 1) return undefined;
  const named = await sortedTerms(
    visit,
    ends.filter((end) => end.termType !== 'BlankNode'),
  );
  return [...named, ...uniqueBy(blanks, ({ value }) => value)].slice(0, limit);
}

/** The property and all below it. */
async function standsFor({ graph, view }: Visit, iri: string): Promise<ReadonlySet<string>> {
  if (iri === view.vocabulary.type) return new Set([iri]);
  return (await graph.hierarchy('properties', [iri], 'below')).below(iri);
}
