import type { Item, Listed } from '../../graph/answers.ts';
import { and, named, or, property, type Query, restriction } from '../../lisql/tree.ts';
import { iri, termOfKey } from '../../rdf/terms.ts';
import { DEPRECATION_MARKS } from '../../rdf/vocabularies/deprecation.ts';
import type { Selection } from '../../sparql/compile/selection.ts';
import { itemsQuery } from '../../sparql/queries/item-queries.ts';
import { linkCountsQuery } from '../../sparql/queries/search-queries.ts';
import { ifInTime } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { lookUpName } from '../look-up.ts';
import { relevanceOfEach } from '../terms/ordering.ts';
import { sumIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';
import { factsOn } from './facts.ts';
import { knownItems, listOf, type Members, sizeOf } from './members.ts';

interface Linked {
  readonly item: Item;
  /** The number of triples that it stands in. */
  readonly links: number;
  readonly isDeprecated: boolean;
}

/** A mark's value is an IRI, or else the text of a literal of any type. */
const markValue = (value: string): Query =>
  value.includes(':') ? named(iri(value)) : { kind: 'match', pattern: `^${value}$` };
const DEPRECATED = or(
  ...DEPRECATION_MARKS.map((mark) =>
    restriction(property(mark.property), mark.values && or(...mark.values.map(markValue))),
  ),
);

/** The items by their relevance to a text, and then the most linked first and the deprecated last. */
export async function byRelevance(session: Session, selection: Selection, text: string): Promise<Listed<Item>> {
  const members = await knownItems(session, selection);
  // Listing the items spares the endpoint searching for them again.
  const listed = members.complete && members.blanks === 0 ? listOf(session, members.keys) : undefined;
  const within = listed ? { items: listed } : selection;
  const counted = members.complete ? await withLinks(session, within, members) : undefined;

  const linked = counted ?? (await withoutLinks(session, selection, members, text));
  const items = linked.map(({ item }) => item);
  const relevances = await relevanceOfEach(session, items, text, members.complete ? within : undefined);
  const ranked = linked.map((one, i) => ({ ...one, relevance: relevances[i] as number }));
  ranked.sort(
    (a, b) => a.relevance - b.relevance || Number(a.isDeprecated) - Number(b.isDeprecated) || b.links - a.links,
  );
  return { entries: ranked.map(({ item }) => item), complete: counted !== undefined };
}

/** Undefined if the answer is cut short. */
async function withLinks(session: Session, selection: Selection, members: Members): Promise<Linked[] | undefined> {
  if (sizeOf(members) === 0) return [];
  const deprecated = { ...selection, items: and(selection.items, DEPRECATED) };
  const context = await contextFor(session, deprecated);
  const queries = [linkCountsQuery(selection, 'forward', context), linkCountsQuery(selection, 'inverse', context)];
  // An engine that refuses the patterns of the marks can still sort by links.
  if (context.dialect.refused.length === 0) queries.push(itemsQuery(deprecated, context));
  const { entries, complete } = await factsOn(session, { selection, members, queries });
  if (!complete) return undefined;
  return entries.map(({ item, rowsOf }) => ({
    item,
    links: sumIn([...rowsOf(0), ...rowsOf(1)], 'count'),
    isDeprecated: rowsOf(2).length > 0,
  }));
}

/** The named items that are known. The best hits may be missing from a sample, so they are looked up. */
async function withoutLinks(session: Session, { items }: Selection, members: Members, text: string): Promise<Linked[]> {
  const lookUp = async () => ifInTime(knownItems(session, { items: and(await lookUpName(session, text), items) }));
  const exactHits = members.complete ? undefined : await lookUp();
  const keys = new Set([...members.keys, ...(exactHits?.keys ?? [])]);
  return [...keys].sort().map((key) => ({ item: termOfKey(key), links: 0, isDeprecated: false }));
}
