import { filterAsync } from '../collections.ts';
import type { Graph } from '../graph/graph.ts';
import { ANY, property, restriction } from '../lisql/tree.ts';
import { isAmong, type KnownProperties, rankAmong } from '../rdf/vocabularies/known-properties.ts';
import {
  kindPropertiesOf,
  LINKED_TEXTS,
  MAY_BE_HONORIFIC,
  NAME_LINKS,
  TEXT_HOLDERS,
} from '../rdf/vocabularies/names.ts';
import type { LabelPath, Vocabulary } from '../rdf/vocabulary.ts';

/** Each makes the query for labels longer. */
const MAX_LINKS = 8;

/**
 * The ways to a name on a linked node, and to the text of a node that only holds one, that this graph has; best first.
 * Only those are kept, so a graph without them pays nothing for all the vocabularies that are known.
 */
export async function findFallbackLabels(graph: Graph, vocabulary: Vocabulary): Promise<LabelPath[]> {
  const used = await usedAmong(graph, [NAME_LINKS, TEXT_HOLDERS, LINKED_TEXTS]);
  const holders = used(TEXT_HOLDERS);
  const candidates = used(NAME_LINKS)
    .slice(0, MAX_LINKS)
    .flatMap((link): Required<LabelPath>[] => {
      // `:title :Dr` leads to a node with a label too, but does not name its subject.
      const texts =
        MAY_BE_HONORIFIC.test(link) && !NAME_LINKS.iris.includes(link) ? holders : [...holders, ...used(LINKED_TEXTS)];
      return texts.map((text) => ({ property: link, text, kinds: [vocabulary.type, ...kindPropertiesOf(link)] }));
    });
  const linked = await filterAsync(candidates, (path) =>
    graph.hasItems(restriction(property(path.property), restriction(property(path.text)))),
  );
  const ownTexts = holders.filter((holder) => !vocabulary.labels.includes(holder)).map((property) => ({ property }));
  return [...linked, ...ownTexts];
}

/** Gives a function that lists those of some known properties that the graph uses, best first. */
async function usedAmong(graph: Graph, wanted: readonly KnownProperties[]) {
  const used = await usedProperties(
    graph,
    wanted.flatMap(({ iris }) => iris),
  );
  return (known: KnownProperties): string[] =>
    used
      .filter((iri) => isAmong(known, iri))
      .sort()
      .sort((a, b) => (rankAmong(known, a) as number) - (rankAmong(known, b) as number));
}

/** A large endpoint cannot list all its properties in time, but it can say whether it has a given one. */
async function usedProperties(graph: Graph, sought: readonly string[]): Promise<string[]> {
  const { groups, complete } = await graph
    .facets({ items: ANY }, 'PROPERTY')
    .catch(() => ({ groups: [], complete: false }));
  const listed = groups.map(({ term }) => term.value);
  const unlisted = complete ? [] : sought.filter((iri) => !listed.includes(iri));
  return [...listed, ...(await usedOf(graph, unlisted))];
}

/** Those of the properties that the graph has a triple with. */
export function usedOf(graph: Graph, properties: readonly string[]): Promise<string[]> {
  return filterAsync(properties, (iri) => graph.hasItems(restriction(property(iri))));
}
