import type { Row } from '../../endpoint/endpoint.ts';
import { type Listing, listingQuery, type Nodes } from '../../sparql/queries/part-queries.ts';
import type { Lister } from './lister.ts';
import { startsWithAny } from './plan.ts';

// A listing may leave out some languages and properties. The endpoint can do that with a FILTER, or send every row and
// leave it to the gateway.

/** A listing of fewer nodes is cheap either way, and is filtered at the endpoint. */
const MIN_NODES_TO_TRY = 2000;
const TRIAL_NODES = 100;
/** A FILTER costs an endpoint about three times as much for each row as sending the row does. */
const MIN_KEPT_SHARE = 1 / 3;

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
 * The listing to send: with its filters or without, whichever is cheaper. To find out, this fetches all the rows of a
 * few of the nodes. If the filters would drop most of them, as when each item has labels in hundreds of languages, they
 * stay in the query.
 */
export async function cheaperListing(
  lister: Lister,
  listing: Listing,
  ids: readonly number[],
  nodesOf: (some: readonly number[]) => Nodes,
): Promise<Listing> {
  const hasFilter = Boolean(listing.languages || listing.skippedPrefixes?.length);
  if (!hasFilter || listing.isInverse || ids.length < MIN_NODES_TO_TRY) return listing;
  const unfiltered = { ...listing, skippedPrefixes: [], languages: undefined };
  const step = Math.ceil(ids.length / TRIAL_NODES);
  const query = listingQuery(nodesOf(ids.filter((_, i) => i % step === 0)), unfiltered, lister.source.dialect);
  // If the trial fails, the listing itself will meet the same failure, and deal with it.
  const trial = await lister.answer(query).catch(() => undefined);
  return trial && keptOf(trial.rows, listing).length >= MIN_KEPT_SHARE * trial.rows.length ? unfiltered : listing;
}
