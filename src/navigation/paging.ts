import { once } from '../collections.ts';
import { digest } from '../digest.ts';
import { GatewayError } from '../errors.ts';
import type { Count, Listed } from '../graph/answers.ts';
import { checkNotNegative, checkSize, exclusive, isGiven, type Optional } from './arguments.ts';
import type { Visit } from './visit.ts';

export interface Paging {
  readonly first: number;
  readonly after?: Optional<string>;
  readonly offset?: Optional<number>;
}

/** A list that is computed as far as a page needs it. */
export interface List<T> {
  /** What tells it from all other lists. Only cursors need that. */
  identity(): readonly unknown[];
  window(offset: number, limit: number): Promise<Listed<T>>;
  count(): Promise<Count>;
}

export interface Page<T> {
  readonly nodes: readonly T[];
  readonly hasNextPage: boolean;
  readonly hasPreviousPage: boolean;
  readonly complete: boolean;
  cursorOf(position: number): string;
  /** Of the whole list. */
  totalCount(): Count | Promise<Count>;
}

/** What an entry of a page costs, in the units of the cost limit. */
export const ENTRY_COST = 3;

export const countOfListed = ({ entries, complete }: Listed<unknown>): Count => ({
  value: entries.length,
  exact: complete,
});

/** A cursor is a position and a digest of what identifies the list, so it holds on any replica and in no other list. */
export async function pageOf<T>(visit: Visit, paging: Paging, list: List<T>): Promise<Page<T>> {
  const { first } = paging;
  checkSize(visit, 'first', first);
  const name = once(() => digest(JSON.stringify(list.identity())));
  const offset = offsetOf(paging, name);
  const { entries, from = 0, complete } = await list.window(offset, first + 1);
  const nodes = entries.slice(offset - from, offset - from + first);
  visit.spend(nodes.length * ENTRY_COST);
  const hasNextPage = from + entries.length > offset + first;
  const showsTheEnd = complete && !hasNextPage && (nodes.length > 0 || offset === 0);
  return {
    nodes,
    complete,
    hasNextPage,
    hasPreviousPage: offset > 0,
    cursorOf: (position) => `${name()}.${offset + position}`,
    totalCount: () => (showsTheEnd ? { value: offset + nodes.length, exact: true } : list.count()),
  };
}

function offsetOf({ after, offset }: Paging, name: () => string): number {
  if (!isGiven(offset)) return isGiven(after) ? offsetAfter(after, name()) : 0;
  if (isGiven(after)) throw exclusive('offset', 'after');
  checkNotNegative('offset', offset);
  return offset;
}

function offsetAfter(cursor: string, name: string): number {
  const [, list, position] = /^([\w-]{16})\.(\d{1,9})$/.exec(cursor) ?? [];
  if (list === name) return Number(position) + 1;
  const problem = list ? 'belongs to another list, or to other arguments of this one' : 'is not a cursor';
  throw new GatewayError('BAD_ARGUMENT', `The value of "after" ${problem}.`);
}
