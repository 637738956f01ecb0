import { parseSetting } from '../../config/names.ts';
import { statementPrefixesOf } from '../../config/presets.ts';
import { badConfig } from '../../config/resolve.ts';
import type { Settings } from '../../config/settings.ts';
import type { Graph } from '../../graph/graph.ts';
import { queriesIn } from '../../lisql/measures.ts';
import { membersOfUnion } from '../../lisql/property-union.ts';
import { childrenOf, measuresOf, type Property, type Query } from '../../lisql/tree.ts';
import { withoutQualifiers } from '../../memory/evaluation/variables.ts';
import { type ChainStep, linksOf, type PartPlan } from '../parts/plan.ts';
import type { Naming } from '../state.ts';

const DEFAULT_DEPTH = 1;

export const EMPTY_SCOPE_NOTICE =
  'The class of --scope has no items, so there is nothing to serve. Are its names spelled as in the data?';

/** What the settings of a scope say in LISQL. */
export interface Scope {
  /** The class of its items. */
  readonly items: Query;
  readonly follow: readonly Query[];
}

export function scopeOf({ scope = '?', scopeFollow = [] }: Settings, { names }: Naming): Scope {
  const chainOf = (text: string) => {
    const chain = parseSetting('--scope-follow', text, names);
    if (stepsIn(chain).length > 0) return chain;
    throw badConfig(`--scope-follow: expected a chain such as "reviews of ?" or "by : born : ?", but got "${text}".`);
  };
  return { items: parseSetting('--scope', scope, names), follow: scopeFollow.map(chainOf) };
}

/** A restriction, with those that go on from its values. */
interface PropertyTree {
  readonly property: Property;
  readonly next: readonly PropertyTree[];
}

/** The chains that a query mentions, wherever they stand: `not by : (born : ? or died : ?)` has `by`, and then two. */
function stepsIn(query: Query): PropertyTree[] {
  const plain = withoutQualifiers(query);
  if (plain.kind === 'restriction') return [{ property: plain.property, next: stepsIn(plain.operand) }];
  return (plain.kind === 'where' ? measuresOf(plain).flatMap(queriesIn) : childrenOf(plain)).flatMap(stepsIn);
}

const propertiesIn = (steps: readonly PropertyTree[]): string[] =>
  steps.flatMap(({ property, next }) => [property.iri, ...propertiesIn(next)]);

/** The plan of a scope's part. The whole graph is asked for subproperties, since a property stands for those too. */
export async function planOf(
  { items, follow }: Scope,
  { names: { containment }, vocabulary }: Naming,
  settings: Settings,
  wholeGraph: Pick<Graph, 'hierarchy'>,
): Promise<PartPlan> {
  const steps = [items, ...follow].flatMap(stepsIn);
  const properties = [...propertiesIn(steps), ...(containment ? [containment.iri] : [])].flatMap(membersOfUnion);
  const hierarchy = await wholeGraph.hierarchy('properties', properties, 'below');
  const linksFor = ({ iri, direction }: Pick<Property, 'iri' | 'direction'>) =>
    linksOf(new Set(membersOfUnion(iri).flatMap((one) => [...hierarchy.below(one)])), direction);
  const chainStepOf = ({ property, next }: PropertyTree): ChainStep => ({
    links: linksFor(property),
    isOptional: property.opt,
    isRepeated: property.trans,
    next: next.map(chainStepOf),
  });
  return {
    depth: settings.scopeDepth ?? DEFAULT_DEPTH,
    vocabulary,
    containment: containment ? linksFor(containment) : [],
    follow: steps.map(chainStepOf),
    languages: settings.scopeLanguages ?? (settings.preset ? settings.languages : undefined),
    skippedPrefixes: statementPrefixesOf(settings),
  };
}
