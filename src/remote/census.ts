import { queryKey } from '../lisql/key.ts';
import { ANY, and, operandsIn, type Query } from '../lisql/tree.ts';
import { hasVariables } from '../lisql/variables.ts';
import { censusQuery } from '../sparql/census-query.ts';
import { contextFor } from './contexts.ts';
import { type Extension, extensionKey } from './extension.ts';
import { FACET_KINDS, facetOf, type Index, impliedBy, indexKey } from './feature-index.ts';
import { hierarchiesOf } from './hierarchies.ts';
import { EXACT_SHARE } from './sampling/deadlines.ts';
import { numberIn } from './transport/exchange.ts';
import { refresher, type Session } from './transport/session.ts';

/** Blank nodes that have exactly the same features of the index, by the keys of their extensions. */
interface Cohort {
  readonly features: ReadonlySet<string>;
  readonly count: number;
}

/**
 * What can be kept of a set's blank members without their labels: how many there are with each combination of classes
 * and properties. That is enough to count them under any `and`, `or` and `not` of those features.
 */
export type Census = readonly Cohort[];

const MAX_COHORTS = 5000;

export const censusKey = (query: Query): string => `census ${queryKey(query)}`;

export const sizeOfCensus = (census: Census, feature?: string): number =>
  census.reduce((sum, { features, count }) => (feature === undefined || features.has(feature) ? sum + count : sum), 0);

/** The census of a class, if it follows from a cached one. */
export function censusOf(session: Session, query: Query): Census | undefined {
  const { cache } = session.source;
  const operands = operandsIn('and', query);
  for (let length = operands.length; length >= 0 && !hasVariables(operands[length] ?? ANY); length--) {
    const key = censusKey(and(...operands.slice(0, length)));
    const wider = cache.has(key) ? session.recall<Census>(key) : undefined;
    if (!wider) continue;
    const verdicts = wider.map(testFor(session, and(...operands.slice(length))));
    return verdicts.includes(undefined) ? undefined : wider.filter((_, i) => verdicts[i]);
  }
  return undefined;
}

/** Whether the members of a cohort belong to the class; undefined if that may differ among them. */
function testFor(session: Session, query: Query): (cohort: Cohort) => boolean | undefined {
  switch (query.kind) {
    case 'any':
      return () => true;
    case 'not': {
      const test = testFor(session, query.operand);
      return (cohort) => {
        const verdict = test(cohort);
        return verdict === undefined ? undefined : !verdict;
      };
    }
    case 'and':
    case 'or': {
      const [tests, decisive] = [query.operands.map((operand) => testFor(session, operand)), query.kind === 'or'];
      return (cohort) => {
        const verdicts = tests.map((test) => test(cohort));
        return verdicts.includes(decisive) ? decisive : verdicts.includes(undefined) ? undefined : !decisive;
      };
    }
    case 'class':
    case 'restriction':
    case 'keyword': {
      const key = extensionKey(query);
      if (indexed(session).some((feature) => feature.key === key)) return ({ features }) => features.has(key);
      const verdict = session.source.cache.get<Extension>(key)?.blanks === 0 ? false : undefined;
      return () => verdict;
    }
    default:
      return () => false;
  }
}

const indexed = ({ source }: Session): Index =>
  FACET_KINDS.flatMap((kind) => source.cache.get<Index>(indexKey(kind)) ?? []);

/** Fetches and caches the census of a class. Undefined if the endpoint cannot give it. */
export async function loadCensus(session: Session, items: Query): Promise<Census | undefined> {
  const { cache, options } = session.source;
  const { classes, properties } = await hierarchiesOf(session);
  if (!classes || !properties || !options.dialect.soundOptimizer) return undefined;
  const query = censusQuery({ items }, await contextFor(session, { items }), MAX_COHORTS);
  const { rows, whole } = await session.ask({ query, read: (row) => row }, { share: EXACT_SHARE });
  if (!whole || rows.length >= MAX_COHORTS) return undefined;
  const keysOf = (line: string) =>
    session.memo(`census line ${line}`, () => {
      const [kind = 'CLASS', stated] = [FACET_KINDS.find((one) => one[0] === line[0]), line.slice(1)];
      const names = impliedBy(stated, kind === 'CLASS' ? classes : properties, options.vocabulary);
      return names.map((name) => extensionKey(facetOf(kind, name)));
    });
  const census = rows.flatMap((row) =>
    row.key ? [{ features: new Set(row.key.value.split('\n').flatMap(keysOf)), count: numberIn(row, 'count') }] : [],
  );
  // The census of the whole graph must agree with the extensions, which vouches for the engine's way of grouping.
  const agrees = (key: string) =>
    (cache.get<Extension>(key)?.blanks ?? sizeOfCensus(census, key)) === sizeOfCensus(census, key);
  if (items.kind === 'any' && !indexed(session).every(({ key }) => agrees(key))) return undefined;
  const bytes = census.reduce((sum, { features }) => sum + 200 + features.size * 50, queryKey(items).length * 6);
  cache.set(censusKey(items), census, { bytes, isExtension: true, refresh: refresher(session, loadCensus, items) });
  return census;
}
