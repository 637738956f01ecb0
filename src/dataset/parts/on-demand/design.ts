import { statementPrefixesOf } from '../../../config/presets.ts';
import type { Settings } from '../../../config/settings.ts';
import { membersOfUnion } from '../../../lisql/property-union.ts';
import { and, type Names, type Property, property, restriction } from '../../../lisql/tree.ts';
import { labelPathsOf } from '../../../rdf/label-paths.ts';
import { readableLanguages } from '../../../rdf/languages.ts';
import { ifInTime } from '../../../remote/bounds.ts';
import { hierarchyAround } from '../../../remote/hierarchies.ts';
import { hasItems } from '../../../remote/items/safety.ts';
import type { Session } from '../../../remote/transport/session.ts';
import { linksOf, type PartPlan } from '../plan.ts';
import { RIM } from '../walk.ts';
import type { Extent } from './covers.ts';

/** What is fetched for a part, and so what it can answer. */
export interface Design {
  readonly plan: PartPlan;
  extentFor(languages: readonly string[]): Extent;
}

/** A part of this depth for the session's visitor. */
export async function designOf(session: Session, names: Names, settings: Settings, depth: number): Promise<Design> {
  const { vocabulary } = session.source.options;
  const upwards = await heldContainment(session, names);
  // To keep a part small on a public service, it lacks the rim's labels in other languages, and statement nodes.
  const rimLanguages = settings.preset && readableLanguages([...session.languages, ...settings.languages]);
  const unfollowedPrefixes = statementPrefixesOf(settings);
  const hasLinkedLabels = labelPathsOf(vocabulary).some(({ text }) => text !== undefined);
  // The node that holds a label lies one step beyond the thing that it names.
  const reachOfUnfiltered = hasLinkedLabels ? RIM + 2 : RIM + 1;
  const reachForAllLabels = rimLanguages ? reachOfUnfiltered : RIM;
  const containment = upwards ? linksOf(upwards.predicates, upwards.direction) : [];
  return {
    plan: { depth, vocabulary, containment, rimLanguages, unfollowedPrefixes },
    extentFor: (languages) => ({
      holdsAllAlong: ({ iri, direction }) =>
        direction === upwards?.direction && membersOfUnion(iri).every((one) => upwards.predicates.has(one)),
      unfollowedPrefixes,
      reachForAllLabels,
      reachForOwnLabels: readableLanguages(languages).every((tag) => rimLanguages?.includes(tag))
        ? RIM
        : reachForAllLabels,
    }),
  };
}

/** The predicates of `in`, unless a part cannot have all their links. */
async function heldContainment(
  session: Session,
  { containment }: Names,
): Promise<{ predicates: ReadonlySet<string>; direction: Property['direction'] } | undefined> {
  if (!containment) return undefined;
  const { iri, direction } = containment;
  if (direction !== 'forward') {
    // A part does not ask what points to a literal, so it would miss what a literal is in.
    const containedLiterals = and(restriction(property(iri, 'inverse')), { kind: 'match', pattern: '' });
    if ((await ifInTime(hasItems(session, containedLiterals))) !== false) return undefined;
  }
  const named = membersOfUnion(iri);
  const hierarchy = await hierarchyAround(session, 'properties', named, 'below');
  return { predicates: new Set(named.flatMap((one) => [...hierarchy.below(one)])), direction };
}
