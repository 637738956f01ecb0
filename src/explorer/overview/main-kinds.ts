import { type Asking, request } from '../client/request.ts';
import { type EntriesFragment, ProminenceDocument, type NamedFragment as Term } from '../operations.generated.ts';
import { hasCodeForLabel } from '../text/holders.ts';
import { isPrincipalKind } from '../text/plumbing.ts';
import { TYPE_CHAIN } from '../text/vocabulary.ts';

export const MAIN_KINDS = 12;
const EXAMINED_KINDS = 60;
const MOST_LINKED_ITEMS = 30;
const MOST_CENTRAL_KINDS = 4;

type Kind = EntriesFragment['nodes'][number];

/**
 * Counts alone mislead: a graph about 50 countries may hold 5,000 unnamed census figures. So the kinds of the most
 * linked items get a place however small they are, and kinds whose members have no names come last. Kinds with pictures
 * come first, with those that their vocabulary is about.
 */
export async function prominentKinds(kinds: readonly Kind[], asking: Asking): Promise<Kind[]> {
  const variables = { typeChain: TYPE_CHAIN, kinds: EXAMINED_KINDS, items: MOST_LINKED_ITEMS };
  const { facets, items } = (await request(ProminenceDocument, variables, asking)).place;
  const unnamed = facets?.nodes.filter((kind) => lackNames(kind.items?.nodes ?? [])).map(({ lisql }) => lisql);
  const named = kinds.filter(({ lisql }) => !unnamed?.includes(lisql));
  const centralTypes = items?.nodes.flatMap(({ types }) => types ?? []) ?? [];
  const central = new Set(centralTypes.flatMap(({ value }) => named.filter(({ term }) => term?.value === value)));
  const pictured = facets?.nodes
    .filter(({ items }) => items?.nodes.some(({ image }) => image))
    .map(({ lisql }) => lisql);
  const leading = kinds.filter(
    (kind) => isPrincipalKind(kind.term) || (named.includes(kind) && pictured?.includes(kind.lisql)),
  );
  const ranked = new Set([
    ...leading.slice(0, MOST_CENTRAL_KINDS),
    ...[...central].slice(0, MOST_CENTRAL_KINDS),
    ...named,
    ...kinds,
  ]);
  const main = [...ranked].slice(0, MAIN_KINDS);
  const tierOf = (kind: Kind) => (leading.includes(kind) ? 0 : 1 + Number(!named.includes(kind)));
  return kinds.filter((kind) => main.includes(kind)).sort((a, b) => tierOf(a) - tierOf(b));
}

/**
 * Judged by the first members of a class. Blank nodes come last, so a class that starts with one has nothing else; and
 * codes, or one label for all, are no names either.
 */
function lackNames(members: readonly Term[]): boolean {
  const [first, ...others] = members;
  const areAlike = others.every(({ label }) => label === first?.label);
  return first?.kind === 'BLANK' || (others.length > 0 && (areAlike || members.every(hasCodeForLabel)));
}
