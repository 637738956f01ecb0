import { once } from '../collections.ts';
import { digest } from '../digest.ts';
import { GatewayError } from '../errors.ts';
import type { Listed } from '../graph/answers.ts';
import type { Visit } from './visit.ts';

export interface Paging {
  readonly first: number;
  readonly after?: string | null | undefined;
}

export interface Page<T> {
  readonly nodes: readonly T[];
  readonly hasNextPage: boolean;
  readonly hasPreviousPage: boolean;
  readonly complete: boolean;
  cursorOf(position: number): string;
}

/** What an entry of a page costs, in the units of the cost limit. */
const ENTRY_COST = 3;

export function checkSize(visit: Visit, name: string, size: number): void {
  const { pageSize } = visit.navigator.limits;
  if (size < 0) throw new GatewayError('BAD_ARGUMENT', `Expected "${name}" to be 0 or more, but got ${size}.`);
  if (size > pageSize) throw new GatewayError('LIMIT', `"${name}" is ${size}; the limit is ${pageSize}.`);
}

/** A cursor is a position and a digest of what identifies the list, so it holds on any replica and in no other list. */
export async function pageOf<T>(
  visit: Visit,
  identity: readonly unknown[],
  { first, after }: Paging,
  list: (offset: number, limit: number) => Promise<Listed<T>>,
): Promise<Page<T>> {
  checkSize(visit, 'first', first);
  const name = once(() => digest(JSON.stringify(identity)));
  const offset = after === null || after === undefined ? 0 : offsetAfter(after, name());
  const { entries, from = 0, complete } = await list(offset, first + 1);
  const nodes = entries.slice(offset - from, offset - from + first);
  visit.spend(nodes.length * ENTRY_COST);
  return {
    nodes,
    complete,
    hasNextPage: from + entries.length > offset + first,
    hasPreviousPage: offset > 0,
    cursorOf: (position) => `${name()}.${offset + position}`,
  };
}

function offsetAfter(cursor: string, name: string): number {
  const [, list, position] = /^([\w-]{16})\.(\d{1,9})$/.exec(cursor) ?? [];
  if (list === name) return Number(position) + 1;
  const problem = list ? 'belongs to another list, or to other arguments of this one' : 'is not a cursor';
  throw new GatewayError('BAD_ARGUMENT', `The value of "after" ${problem}.`);
}
