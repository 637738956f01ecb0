// Some values, such as blank nodes, only hold other values. This loads their contents, to show on the item's own page.
import { request } from '../client/request.ts';
import { type Loading, useLoading } from '../client/use-loading.ts';
import { InsidesDocument, type RowFragment, type NamedFragment as Term } from '../operations.generated.ts';
import { kindText, nameText } from '../text/format.ts';
import { hasCodeForLabel, isHeldBy } from '../text/holders.ts';
import { isHolderKind, isPlumbingProperty } from '../text/plumbing.ts';
import { RDF, RDF_TYPE } from '../text/vocabulary.ts';
import type { Statements } from './use-item.ts';

/** More would make the page longer than anyone reads, and the operation cost more than a gateway allows. */
const MOST_OPENED = 12;
const MEMBERSHIP = new RegExp(`^${RDF}(?:first|rest|_\\d+)$`);
const NAMING = /(?:label|name|title|value|content)$/i;
const ON_PROPERTY = 'http://www.w3.org/2002/07/owl#onProperty';

type Row = RowFragment & { readonly values: readonly Described[] };

interface Described extends Term {
  readonly properties?: readonly Row[] | null;
}

export interface Opened {
  readonly term: Term;
  /** Whether its label is a name, and not an outline of the rows. */
  readonly hasName: boolean;
  readonly kind: string | undefined;
  readonly rows: readonly { readonly title: string; readonly values: readonly Opened[]; readonly hasMore: boolean }[];
}

/** Undefined where no value is a holder. */
export function useInsides(owner: Term, { values, chain }: Statements): Loading<Opened[] | undefined> {
  const isWorthOpening =
    chain !== undefined && values.length <= MOST_OPENED && values.some((one) => isHeldBy(owner, one));
  const variables = isWorthOpening ? { name: owner.lisql ?? '', chain, values: MOST_OPENED } : undefined;
  return useLoading(variables, async (given, asking) => {
    const found = (await request(InsidesDocument, given, asking)).term?.values?.flatMap(membersOf) ?? [];
    // The members of a long list do not all fit in the answer.
    return found.length === values.length ? found.map((value) => opened(owner, value)) : undefined;
  });
}

/** A list stands for its members, as it does on the rest of the page. */
function membersOf(node: Described): readonly Described[] {
  const rows = node.properties?.filter(({ property }) => MEMBERSHIP.test(property.value)) ?? [];
  return rows.length > 0 ? rows.flatMap(({ values }) => values) : [node];
}

function opened(owner: Term, term: Described): Opened {
  const stated = isHeldBy(owner, term) && !isRestrictionInWords(term) ? (term.properties ?? []) : [];
  const types = stated.find(({ property }) => property.value === RDF_TYPE);
  const others = stated.filter((row) => row !== types);
  const names = others.filter(
    ({ property, values }) => NAMING.test(property.value) && values.some(({ label }) => label === term.label),
  );
  const rows = others
    .filter((row) => !(names.includes(row) && row.count.value === 1))
    // One with an IRI has a page of its own for the rest.
    .filter((row) => term.kind === 'BLANK' || isWorthReading(row))
    .map(({ property, values, count }) => ({
      title: nameText(property.label),
      values: values.map((value) => opened(owner, value)),
      hasMore: count.value > values.length,
    }));
  const kinds = types?.values.filter((type) => !isHolderKind(type)).map(({ label }) => kindText(label));
  return { term, hasName: names.length > 0 || rows.length === 0, kind: kinds?.join(', '), rows };
}

/** Its label, such as "part of some mantle", says all of it. */
const isRestrictionInWords = ({ label, properties }: Described) =>
  properties?.some(({ property }) => property.value === ON_PROPERTY) && / (?:some|only|value) /.test(label);

const isWorthReading = ({ property, values }: Row) =>
  !isPlumbingProperty({ term: property, label: property.label }) &&
  !values.every((value) => value.kind === 'IRI' && hasCodeForLabel(value));
