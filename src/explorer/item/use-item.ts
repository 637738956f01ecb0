import { ANY } from '../address/address.ts';
import { type Asking, request } from '../client/request.ts';
import { type Loading, useLoading } from '../client/use-loading.ts';
import { named } from '../filters/facets.ts';
import type { Point } from '../map/use-points.ts';
import {
  type AmountFragment as Count,
  ItemPageDocument,
  PropertyNamesDocument,
  type StatementsFragment,
  type NamedFragment as Term,
} from '../operations.generated.ts';
import { toldApart } from '../text/apart.ts';
import { isPlumbingKind, isPlumbingProperty, isUpkeepProperty } from '../text/plumbing.ts';
import { RDF_TYPE } from '../text/vocabulary.ts';

const PROPERTIES = 1000;
const VALUES = 24;
const MOST_LANGUAGES = 4;

/** The statements of an item under one property, in one direction. */
export interface Statements {
  readonly title: string;
  readonly property: Term;
  readonly values: readonly Term[];
  readonly count: Count;
  /** From the item to the values, unless they point to it. */
  readonly chain: string | undefined;
  /** The site of a value, if it differs from the item's. Such a value often has only a code for a label. */
  otherSiteOf(value: Term): string | undefined;
  /** The query for all the values. */
  readonly allValues: string;
  /** The query for all that has a value in common with the item. */
  sharing(value: Term): string;
}

export interface Item {
  readonly term: Term;
  readonly description: string | undefined;
  readonly image?: string | null;
  readonly isDeprecated: boolean;
  readonly types: readonly Term[];
  /** Its location, if it has one. */
  readonly points: readonly Point[];
  readonly outgoing: readonly Statements[];
  readonly incoming: readonly Statements[];
  /** Record-keeping metadata and translations, in either direction. They are folded away. */
  readonly folded: readonly Statements[];
  readonly isComplete: boolean;
}

export type Lookup = { readonly isFound: true; readonly item: Item } | { readonly isFound: false };

export const useItem = (name: string): Loading<Lookup> => useLoading(name, loadItem);

function siteOf({ kind, value }: Term): string | undefined {
  return kind === 'IRI' ? /^https?:\/\/(?:www\.)?([^/?#]+)/i.exec(value)?.[1] : undefined;
}

const isSecondary = ({ property, title }: Pick<Statements, 'property' | 'title'>) =>
  isPlumbingProperty({ term: property, label: title });

/** Record-keeping metadata, the name that the heading has already, or one text in many languages. */
function isOfLittleUse(statements: Statements, name: string): boolean {
  const { property, title, values } = statements;
  if (property.value === RDF_TYPE || isUpkeepProperty({ term: property, label: title })) return true;
  const languages = new Set(values.flatMap(({ language }) => language ?? []));
  const repeatsName = values.every(({ kind, label }) => kind !== 'BLANK' && label === name);
  return isSecondary(statements) && (repeatsName || languages.size > MOST_LANGUAGES);
}

async function loadItem(name: string, asking: Asking): Promise<Lookup> {
  const { term } = await request(ItemPageDocument, { name, properties: PROPERTIES, values: VALUES }, asking);
  if (!term?.lisql) return { isFound: false };
  const { lisql, label, location } = term;
  // A feature has words for a property in either direction, where a term has only the property's own label.
  const { place } = await request(PropertyNamesDocument, { lisql, first: 2 * PROPERTIES }, asking);
  const namesOfKind = (kind: string) => named(place.facets?.nodes.filter((facet) => facet.kind === kind) ?? []);
  const titles = new Map(
    [...namesOfKind('PROPERTY'), ...namesOfKind('INVERSE')].map((facet) => [facet.lisql, facet.name]),
  );

  const statementsOf = (list: readonly StatementsFragment[], marker: string, opposite: string) =>
    list
      .map(({ property, values, count }) => ({
        title: titles.get(`${property.lisql} ${marker} ${ANY}`) ?? property.label,
        property,
        values: toldApart(values),
        count,
        chain: marker === ':' ? `${property.lisql} : ${ANY}` : undefined,
        otherSiteOf: (value: Term) => (siteOf(value) === siteOf(term) ? undefined : siteOf(value)),
        allValues: `${property.lisql} ${opposite} ${lisql}`,
        sharing: (value: Term) => `${property.lisql} ${marker} ${value.lisql}`,
      }))
      .sort(
        (a, b) =>
          Number(isSecondary(a)) - Number(isSecondary(b)) ||
          a.title.localeCompare(b.title, undefined, { numeric: true }),
      );

  const description = term.description ?? undefined;
  const types = term.types ?? [];
  const ownTypes = types.filter((type) => !isPlumbingKind(type));
  const outgoing = term.outgoing ?? [];
  const incoming = term.incoming ?? [];
  const isInHeading = ({ property, values, count }: StatementsFragment) => {
    if (property.value === RDF_TYPE) return count.value === types.length;
    return count.value === 1 && values[0]?.kind === 'LITERAL' && values[0].value === description;
  };
  const about = statementsOf(
    outgoing.filter((one) => !isInHeading(one)),
    ':',
    'of',
  );
  const links = statementsOf(incoming, 'of', ':');
  const isFolded = (statements: Statements) => isOfLittleUse(statements, label);
  const item = {
    term,
    description,
    image: term.image,
    isDeprecated: term.deprecated === true,
    types: ownTypes.length > 0 ? ownTypes : types,
    points: location ? [{ name: undefined, label, ...location }] : [],
    outgoing: about.filter((one) => !isFolded(one)),
    incoming: links.filter((one) => !isFolded(one)),
    folded: [...about, ...links].filter(isFolded),
    isComplete: outgoing.length < PROPERTIES && incoming.length < PROPERTIES,
  };
  return { isFound: true, item };
}
