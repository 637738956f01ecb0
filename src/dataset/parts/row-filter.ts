import type { Row } from '../../endpoint/endpoint.ts';
import type { Listing } from '../../sparql/queries/part-queries.ts';
import { startsWithAny } from './plan.ts';

/** A listing of fewer nodes is cheap either way, and is filtered at the endpoint. */
const MIN_NODES_TO_TRY = 2000;
const TRIAL_NODES = 100;
/** A FILTER costs an endpoint about three times as much for each row as sending the row does. */
const MIN_KEPT_SHARE = 1 / 3;

export const unfiltered = (listing: Listing): Listing => ({ ...listing, skippedPrefixes: [], languages: undefined });

/** The rows that the listing's FILTER would let through. */
export function keptOf(rows: readonly Row[], { skippedPrefixes, languages }: Listing): Row[] {
  const isWanted = (tag: string) =>
    !tag || !languages || languages.some((range) => `${tag}-`.toLowerCase().startsWith(`${range}-`));
  return rows.filter(
    ({ p, o }) =>
      !startsWithAny(p?.value ?? '', skippedPrefixes) && (o?.termType !== 'Literal' || isWanted(o.language)),
  );
}

/**
 * Whether it is cheaper to fetch all the rows and filter them here, judged by a few of the nodes. It is not where each
 * item has labels in hundreds of languages.
 */
export async function isCheaperUnfiltered(
  listing: Listing,
  nodes: readonly number[],
  rowsOf: (some: readonly number[]) => Promise<readonly Row[]>,
): Promise<boolean> {
  const hasFilter = Boolean(listing.languages || listing.skippedPrefixes?.length);
  if (!hasFilter || listing.isInverse || nodes.length < MIN_NODES_TO_TRY) return false;
  const step = Math.ceil(nodes.length / TRIAL_NODES);
  // Whatever made the trial fail will be met, and dealt with, in the listing itself.
  const rows = await rowsOf(nodes.filter((_, i) => i % step === 0)).catch(() => undefined);
  return rows !== undefined && keptOf(rows, listing).length >= MIN_KEPT_SHARE * rows.length;
}
