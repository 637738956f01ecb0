import { filterAsync } from '../../../collections.ts';
import { atRoot, type Focused, focusNumber, nodeAt, type Path, replace } from '../../../lisql/focus.ts';
import { allNodesOf } from '../../../lisql/measures.ts';
import { nodesOf, type Query } from '../../../lisql/tree.ts';
import { Place } from '../../place.ts';
import { isWithinLimits } from '../../room.ts';
import type { Visit } from '../../visit.ts';
import { SEARCH_COST } from '../matches.ts';
import { misfitTest, partlyFittingTest } from './misfit-tests.ts';
import { nameAsValue, wrongDirection } from './misused-names.ts';
import { focusAt, hasPath, type Site, sitesOf, slipAt } from './sites.ts';
import { code, exists, type Fix, type Slip } from './slip.ts';
import { hasUnknownName, unknownName } from './unknown-names.ts';

export interface Hint {
  readonly message: string;
  readonly focus: number;
  /** The query with all its slips mended, if that has items. */
  readonly target: Place | undefined;
}

/** A slip, and the fix that is taken for it. */
interface Finding {
  readonly slip: Slip;
  readonly fix: Fix | undefined;
}

/** Each takes a few searches, and a query with more is better written again. */
export const MAX_UNKNOWN_NAMES = 5;
const QUESTIONS_FOR_A_NODE = 5;

/** The likely slips in the query of a place, in the order of their foci. */
export async function hintsAt(place: Place): Promise<Hint[]> {
  const { visit, focused } = place;
  const { query } = focused;
  const sites = sitesOf(query);
  const size = allNodesOf(query).length;
  visit.spend(QUESTIONS_FOR_A_NODE * size * (1 + size / 4));
  const hasItems = await place.hasItems();
  // Where every part must hold, items prove that every part finds something.
  const isProven = hasItems && !nodesOf(query).some(mayFailUnnoticed);
  // A misspelt name would make all around it look wrong, so names are mended before the rest is examined.
  const names = isProven ? [] : await chosen(visit, query, await unknownNames(visit, query, sites));
  const renamed = mended(query, names);
  const slips = await Promise.all(sites.map((site) => examined(renamed, site, (at) => misuseAt(visit, at, isProven))));
  const misuses = await chosen(
    visit,
    renamed,
    slips.filter((slip) => slip !== undefined),
  );
  const findings = [...names, ...misuses];
  const target = findings.some(({ fix }) => fix)
    ? await placeWithItems(visit, mended(renamed, misuses), focused.path)
    : undefined;
  return findings
    .map(({ slip, fix }) => ({
      message: messageOf({ slip, fix }),
      focus: focusNumber({ query, path: slip.path }),
      target: fix && target,
    }))
    .sort((a, b) => a.focus - b.focus);
}

export const messageOf = ({ slip, fix }: Finding): string =>
  fix ? `${slip.problem} Did you mean ${code(fix.meant)}?` : slip.problem;

export const mayFailUnnoticed = (node: Query) =>
  node.kind === 'or' ||
  node.kind === 'not' ||
  node.kind === 'where' ||
  (node.kind === 'restriction' && node.property.opt);

async function examined(
  query: Query,
  site: Site,
  examine: (at: Focused) => Promise<Slip | undefined>,
): Promise<Slip | undefined> {
  const at = focusAt(query, site);
  const slip = at && (await examine(at));
  return slip && slipAt(site, slip);
}

async function unknownNames(visit: Visit, query: Query, sites: readonly Site[]): Promise<Slip[]> {
  const unknown = await filterAsync(sites, (site) => hasUnknownName(visit, focusAt(query, site)));
  const slips: Slip[] = [];
  for (const site of unknown.slice(0, MAX_UNKNOWN_NAMES)) {
    visit.spend(SEARCH_COST);
    // Each is looked for in the light of the earlier ones.
    const slip = await examined(mended(query, slips.map(withLikeliestFix)), site, (at) => unknownName(visit, at));
    if (slip) slips.push(slip);
  }
  return slips;
}

async function misuseAt(visit: Visit, at: Focused, isProven: boolean): Promise<Slip | undefined> {
  if (isProven) return partlyFittingTest(visit, at);
  const node = nodeAt(at);
  if (node.kind === 'restriction') return wrongDirection(visit, at, node);
  if (node.kind === 'term' && node.term.termType === 'NamedNode') return nameAsValue(visit, at, node.term);
  return (await misfitTest(visit, at)) ?? partlyFittingTest(visit, at);
}

const withLikeliestFix = (slip: Slip): Finding => ({ slip, fix: slip.fixes[0] });

/** The likeliest fixes or, if they leave the query empty, the first change to one of them that gives it items. */
async function chosen(visit: Visit, query: Query, slips: readonly Slip[]): Promise<Finding[]> {
  const likeliest = slips.map(withLikeliestFix);
  const variants = slips.flatMap((slip, i) => slip.fixes.slice(1).map((fix) => likeliest.with(i, { slip, fix })));
  if (variants.length === 0) return likeliest;
  visit.spend(variants.length * nodesOf(query).length);
  const working = await filterAsync([likeliest, ...variants], (findings) => exists(visit, mended(query, findings)));
  return working[0] ?? likeliest;
}

function mended(query: Query, findings: readonly Finding[]): Query {
  return findings.reduce((whole, { slip: { path }, fix }) => {
    const at = { query: whole, path };
    return fix ? replace(at, atRoot(fix.mend(nodeAt(at)))).query : whole;
  }, query);
}

async function placeWithItems(visit: Visit, query: Query, path: Path): Promise<Place | undefined> {
  const place = new Place(visit, hasPath({ query, path }) ? { query, path } : atRoot(query));
  return isWithinLimits(place) && (await place.hasItems()) ? place : undefined;
}
