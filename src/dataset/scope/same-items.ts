// The class of a scope must have the same items in the part as in the whole graph. Its chains are followed from the
// items, so no item lacks a triple for that. But a node at the part's edge may pass a negation for lack of triples: a
// painting that is only mentioned seems to be `a Painting and not year : ?`. Such a node becomes a bystander, whose
// chains are kept too.
import { badConfig } from '../../config/resolve.ts';
import type { GatewayError } from '../../errors.ts';
import { allNodesOf } from '../../lisql/measures.ts';
import { printTerm } from '../../lisql/printer.ts';
import type { Query } from '../../lisql/tree.ts';
import { anyTermOfKey, type Term } from '../../rdf/terms.ts';
import type { PartPlan } from '../parts/plan.ts';
import type { Naming } from '../state.ts';
import type { Scope } from './plan.ts';

/** Bystanders bring new nodes to the edge, which may be mistaken in turn. That must not go on through the whole graph. */
const MAX_ROUNDS = 5;

/** The nodes that have been made bystanders so far, by their `termKey`s: one list for each round. */
export type Bystanders = readonly (readonly string[])[];

export const bystanderTerms = (bystanders: Bystanders): Term[] => bystanders.flat().map(anyTermOfKey);

/**
 * Compares the `termKey`s of the class's items. Undefined if they are the same; otherwise the bystanders for another
 * round. Throws if another round cannot help.
 */
export function mendedBystanders(
  items: { readonly inWhole: readonly string[]; readonly inPart: readonly string[] },
  bystanders: Bystanders,
  about: { readonly scope: Scope; readonly plan: PartPlan; readonly naming: Naming },
): Bystanders | undefined {
  const lost = without(items.inWhole, items.inPart);
  if (lost.length > 0) throw mismatch('would lose', lost, about);
  const gained = without(items.inPart, items.inWhole);
  if (gained.length === 0) return undefined;
  const fresh = without(gained, bystanders.flat());
  if (fresh.length === 0 || bystanders.length === MAX_ROUNDS) throw mismatch('would gain', gained, about);
  return [...bystanders, fresh];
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
  { scope, plan, naming }: Parameters<typeof mendedBystanders>[2],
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
