import type { Counted, Groups } from '../../graph/answers.ts';
import type { Selection } from '../../graph/questions.ts';
import { along } from '../../lisql/chain.ts';
import { hasVariables } from '../../lisql/variables.ts';
import { isNamed, termKey } from '../../rdf/terms.ts';
import { type Tally, tallyQuery } from '../../sparql/queries/tally-queries.ts';
import { COSTLY, maxMatches } from '../bounds.ts';
import { bytesOfTerm } from '../cache.ts';
import { contextFor } from '../contexts.ts';
import { cachedMembers, listOf } from '../items/members.ts';
import { SMALL_PLACE } from '../items/safety.ts';
import { type Answer, numberIn, sumIn } from '../transport/answers.ts';
import type { Session } from '../transport/session.ts';

/** What a group takes in the cache, without its term. */
const COUNT_BYTES = 120;

/** Has the endpoint count items by group. The counts are lower bounds if there are more than `maxMatches`. */
export async function askTally(session: Session, tally: Tally): Promise<Groups> {
  const bound = maxMatches(session, tally.selection);
  const query = tallyQuery(tally, await contextFor(session, tally.selection), bound);
  const answer = await session.rows(query, { ...COSTLY, family: familyOf(session, tally), isHeavy: true });
  // Under a row cap, the groups that are missing hide whether the bound was reached.
  return groupsOf(answer, bound === undefined || (answer.complete && sumIn(answer.rows, 'rows') < bound));
}

/** A place's three lists of facets go in parallel requests. Counts along chains can be many, so they are batched if possible. */
function familyOf({ source }: Session, { selection, by, top }: Tally): string | undefined {
  const canBeBatched = source.options.dialect.sortedBranches || top === undefined;
  return selection.chain?.length && canBeBatched ? `tally ${by}` : undefined;
}

function groupsOf({ rows, complete }: Answer, exact: boolean): Groups {
  const groups = new Map<string, Counted>();
  for (const row of rows) {
    const term = row.key ?? row.value;
    if (!isNamed(term)) continue;
    const value = numberIn(row, 'count');
    // An engine may keep two spellings of a term apart, and an item may have both.
    const twin = groups.get(termKey(term));
    const count = twin ? { value: Math.max(value, twin.count.value), exact: false } : { value, exact };
    if (value > 0) groups.set(termKey(term), { term, count });
  }
  return { groups: [...groups.values()], complete: complete && exact };
}

/**
 * Counts by group. If the items are few and cached, the query lists them, so that the endpoint need not find them again.
 * One question can thus have two query texts, so its answer is cached under `key` and not under the text.
 */
export function tallyOnce(
  session: Session,
  key: string,
  selection: Selection,
  ask: (selection: Selection) => Promise<Groups>,
): Promise<Groups> {
  return session.memo(key, async () => {
    const cached = session.cached<Groups>(key);
    if (cached) return cached;
    const counted = await ask(listedIfSmall(session, selection));
    const bytes = counted.groups.reduce((sum, { term }) => sum + bytesOfTerm(term) + COUNT_BYTES, 0);
    if (counted.complete) session.source.cache.set(key, counted, bytes);
    return counted;
  });
}

function listedIfSmall(session: Session, selection: Selection): Selection {
  const { items, chain = [], end } = selection;
  // A list knows nothing of the variables that the chain may share with the items.
  const members = hasVariables(along(chain, end)) ? undefined : cachedMembers(session, { items });
  const isSmall = members?.complete && members.blanks === 0 && members.keys.length <= SMALL_PLACE;
  const listed = isSmall ? listOf(session, members.keys) : undefined;
  return listed ? { ...selection, items: listed } : selection;
}
