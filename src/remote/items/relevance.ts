import type { Item, Listed } from '../../graph/answers.ts';
import { and } from '../../lisql/tree.ts';
import { termOfKey } from '../../rdf/terms.ts';
import type { Selection } from '../../sparql/compile/selection.ts';
import { linkCountsQuery } from '../../sparql/queries/search-queries.ts';
import { ifInTime } from '../bounds.ts';
import { contextFor } from '../contexts.ts';
import { lookUpName } from '../look-up.ts';
import { relevanceOfEach } from '../terms/ordering.ts';
import { sumIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';
import { factsOn } from './facts.ts';
import { knownItems } from './known-items.ts';
import { listOf, type Members, sizeOf } from './members.ts';

interface Linked {
  readonly item: Item;
  /** The number of triples that it stands in. */
  readonly links: number;
}

/** The items by their relevance to a text, and then the most linked first. */
export async function byRelevance(session: Session, selection: Selection, text: string): Promise<Listed<Item>> {
  const members = await knownItems(session, selection);
  // Listing the items spares the endpoint searching for them again.
  const listed = members.whole && members.blanks === 0 ? listOf(session, members.keys) : undefined;
  const within = listed ? { items: listed } : selection;
  const counted = members.whole ? await withLinks(session, within, members) : undefined;

  const linked = counted ?? (await withoutLinks(session, selection, members, text));
  const items = linked.map(({ item }) => item);
  const relevances = await relevanceOfEach(session, items, text, members.whole ? within : undefined);
  const ranked = linked.map((one, i) => ({ ...one, relevance: relevances[i] as number }));
  ranked.sort((a, b) => a.relevance - b.relevance || b.links - a.links);
  return { entries: ranked.map(({ item }) => item), complete: counted !== undefined };
}

/** Undefined if the answer is cut short. */
async function withLinks(session: Session, selection: Selection, members: Members): Promise<Linked[] | undefined> {
  if (sizeOf(members) === 0) return [];
  const context = await contextFor(session, selection);
  const queries = [linkCountsQuery(selection, 'forward', context), linkCountsQuery(selection, 'inverse', context)];
  const { entries, whole } = await factsOn(session, { selection, members, queries });
  if (!whole) return undefined;
  return entries.map(({ item, rowsOf }) => {
    const counts = queries.flatMap((_, queryNumber) => rowsOf(queryNumber));
    return { item, links: sumIn(counts, 'count') };
  });
}

/** The named items that are known. The best hits may be missing from a sample, so they are looked up. */
async function withoutLinks(session: Session, { items }: Selection, members: Members, text: string): Promise<Linked[]> {
  const lookUp = async () => ifInTime(knownItems(session, { items: and(await lookUpName(session, text), items) }));
  const exactHits = members.whole ? undefined : await lookUp();
  const keys = new Set([...members.keys, ...(exactHits?.keys ?? [])]);
  return [...keys].sort().map((key) => ({ item: termOfKey(key), links: 0 }));
}
