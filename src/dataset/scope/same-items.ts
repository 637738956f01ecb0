// The class of a scope must have the same items in the part as in the whole graph. No item is lost, because the class's
// chains are followed from the items. But a node at the part's edge may pass a negation only because its triples are
// missing: a painting that is merely mentioned seems to be `a Painting and not year : ?`. Such a node becomes an *extra
// root*, from which the chains are followed too.
import { badConfig } from '../../config/resolve.ts';
import type { GatewayError } from '../../errors.ts';
import { allNodesOf } from '../../lisql/measures.ts';
import { printTerm } from '../../lisql/printer.ts';
import type { Query } from '../../lisql/tree.ts';
import { anyTermOfKey, type Term } from '../../rdf/terms.ts';
import type { PartPlan } from '../parts/plan.ts';
import type { Naming } from '../state.ts';
import type { Scope } from './plan.ts';

/** Extra roots bring new nodes to the edge, which may match wrongly too. That must not go on through the whole graph. */
const MAX_ROUNDS = 5;

/** The extra roots so far, by their `termKey`s: one list for each round. */
export type ExtraRoots = readonly (readonly string[])[];

export const extraRootTerms = (extraRoots: ExtraRoots): Term[] => extraRoots.flat().map(anyTermOfKey);

/**
 * Compares the `termKey`s of the class's items. Undefined if they are the same; otherwise the extra roots for another
 * round. Throws if another round cannot help.
 */
export function nextExtraRoots(
  items: { readonly inWhole: readonly string[]; readonly inPart: readonly string[] },
  extraRoots: ExtraRoots,
  about: { readonly scope: Scope; readonly plan: PartPlan; readonly naming: Naming },
): ExtraRoots | undefined {
  const lost = without(items.inWhole, items.inPart);
  if (lost.length > 0) throw mismatch('would lose', lost, about);
  const gained = without(items.inPart, items.inWhole);
  if (gained.length === 0) return undefined;
  const fresh = without(gained, extraRoots.flat());
  if (fresh.length === 0 || extraRoots.length === MAX_ROUNDS) throw mismatch('would gain', gained, about);
  return [...extraRoots, fresh];
}

function without(keys: readonly string[], others: readonly string[]): string[] {
  const excluded = new Set(others);
  return keys.filter((key) => !excluded.has(key));
}

const isAboutTexts = (query: Query) =>
  'words' in query ||
  query.kind === 'match' ||
  (query.kind === 'term' && 'language' in query.term && query.term.language !== '');

function mismatch(
  change: string,
  keys: readonly string[],
  { scope, plan, naming }: Parameters<typeof nextExtraRoots>[2],
): GatewayError {
  const example = anyTermOfKey(keys[0] as string);
  const name = example.termType === 'BlankNode' ? 'a blank node' : printTerm(example, naming.names);
  const items = keys.length === 1 ? `the item ${name}` : `${keys.length.toLocaleString('en')} items, such as ${name}`;
  const remedy =
    plan.languages && allNodesOf(scope.items).some(isAboutTexts)
      ? `It tests texts, and the part keeps only those in ${plan.languages.join(', ')}: add their languages with --scope-language.`
      : `It depends on triples that the part lacks: name their chains with --scope-follow, or try --scope-depth ${plan.depth + 1}.`;
  return badConfig(`--scope: within its part of the graph, the class ${change} ${items}. ${remedy}`);
}
