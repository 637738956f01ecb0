import { once } from '../collections.ts';
import type { Item } from '../graph/answers.ts';
import { isSkolem, namesApart } from '../rdf/unlabelled.ts';
import type { Visit } from './visit.ts';

/** The terms of one page. Gives longer names for those of its IRIs that end alike. */
export type Neighbours = () => ReadonlyMap<string, string>;

export const neighboursOf = (terms: () => readonly (Item | undefined)[]): Neighbours =>
  once(() =>
    namesApart(
      terms().flatMap((term) => (term?.termType === 'NamedNode' && !isSkolem(term.value) ? [term.value] : [])),
    ),
  );

/** A page of unlabelled `…/35/production` and `…/36/production` would otherwise say "production" in every row. */
export function labelAmong(
  { graph }: Visit,
  item: Item,
  languages: readonly string[],
  neighbours: Neighbours | undefined,
): string | Promise<string> {
  const longer = item.termType === 'NamedNode' ? neighbours?.().get(item.value) : undefined;
  if (longer === undefined) return graph.label(item, languages);
  const ifUnlabelled = async () =>
    (await graph.labels(item.value)).length > 0 ? graph.label(item, languages) : longer;
  return ifUnlabelled();
}
