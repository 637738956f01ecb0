import type { Selection } from '../../graph/questions.ts';
import { along } from '../../lisql/chain.ts';
import { ANY, and, type Query } from '../../lisql/tree.ts';
import { ifInTime } from '../../remote/bounds.ts';
import { classOfKeys, firstMembers, type Members } from '../../remote/items/members.ts';
import { lookUpName } from '../../remote/look-up.ts';
import type { Session } from '../../remote/transport/session.ts';
import { restOf } from './narrowing.ts';

/** A query lists the items of a sample, so they are few, and fewer still for an endpoint that wants short queries. */
const SAMPLE_SIZE = 500;
const TERSE_SAMPLE_SIZE = 20;

/** The keys of a place's sample. Engines list similar items together, so the sample is spread evenly over the list. */
export function sampleOf({ keys }: Members, size = SAMPLE_SIZE): readonly string[] {
  if (keys.length <= size) return keys;
  return Array.from({ length: size }, (_, i) => keys[Math.floor((i * keys.length) / size)] as string);
}

export interface Sampled<S> {
  readonly selection: S;
  /** The sample has all the items of the place. */
  readonly isAll: boolean;
}

/**
 * The selection, about the sample of its place only: `a Painting and by : Monet` becomes `(p1 or p2 or …) and by : Monet`.
 * A search would rarely find anything there, so the items that a look-up of its text finds are added.
 */
export async function sampled<S extends Selection>(session: Session, selection: S, place: Query): Promise<Sampled<S>> {
  const [members, hits] = await Promise.all([firstMembers(session, { items: place }), lookUp(session, selection)]);
  // No query can list blank nodes. The endpoint takes the first matches that it finds.
  if (members.blanks >= members.keys.length) return { selection: { ...selection, isSample: true }, isAll: true };
  const size = session.isTerse ? TERSE_SAMPLE_SIZE : SAMPLE_SIZE;
  const keys = [...new Set([...(hits ? sampleOf(hits, size) : []), ...sampleOf(members, size)])];
  const items = and(classOfKeys(keys), restOf(selection, place) ?? selection.items);
  const isAll = members.complete && members.blanks === 0 && members.keys.length <= size;
  return { selection: { ...selection, items, isSample: true }, isAll };
}

/** The selection with a look-up of its search in place of the search. That reads no text, and finds only some. */
export async function lookingUp<S extends Selection>(session: Session, selection: S): Promise<S> {
  const { items, chain = [], end = ANY, search } = selection;
  if (!search) return selection;
  const found = await lookUpName(session, search);
  const narrowed = chain.length > 0 ? { end: and(found, end) } : { items: and(found, items) };
  return { ...selection, ...narrowed, search: undefined };
}

async function lookUp(session: Session, selection: Selection): Promise<Members | undefined> {
  if (!selection.search) return undefined;
  const { items, chain = [], end } = await lookingUp(session, selection);
  return ifInTime(firstMembers(session, { items: and(along(chain, end), items) }));
}
