import { groupBy, reachable } from '../collections.ts';
import type { Row } from '../endpoint/endpoint.ts';
import { GatewayError, hasCode } from '../errors.ts';
import type { HierarchyKind } from '../graph/questions.ts';
import { Hierarchy } from '../ontology/hierarchy.ts';
import { type Term, termKey } from '../rdf/terms.ts';
import { blankSubclassQuery, edgesQuery } from '../sparql/lookup-queries.ts';
import { isWritableIri } from '../sparql/writable.ts';
import type { Source } from './source.ts';
import { askAbout, cutShort } from './transport/lookups.ts';
import type { Session } from './transport/session.ts';

type Edge = readonly [string, string];

/** A hierarchy is undefined if it is not held whole; it is then asked about piece by piece. */
export type Hierarchies = Readonly<Record<HierarchyKind, Hierarchy | undefined>>;

const KEY = 'hierarchies';
const MAX_EDGES = 9000;
const FLAT: Hierarchies = { classes: new Hierarchy(), properties: new Hierarchy() };

const EDGE_BYTES = 600;

const latest = new WeakMap<Source, Hierarchies>();

export function hierarchiesOf(session: Session): Promise<Hierarchies> {
  if (!session.source.options.hierarchies) return Promise.resolve(FLAT);
  return session.memo(KEY, async () => session.recall<Hierarchies>(KEY) ?? load(session));
}

async function load(session: Session): Promise<Hierarchies> {
  const { source } = session;
  const { vocabulary } = source.options;
  const [classes, properties] = await Promise.all(
    [vocabulary.subClassOf, vocabulary.subPropertyOf].map((link) => allEdges(session, link)),
  );
  // An instance of a blank class would be missed by a list of the named subclasses.
  const needsPaths =
    classes?.some(({ item }) => item?.termType === 'BlankNode') &&
    (await session.rows(blankSubclassQuery(vocabulary))).rows.length > 0;
  const edges = [needsPaths ? undefined : classes, properties].map((rows) => rows && namedEdges(rows));
  const [classHierarchy, propertyHierarchy] = edges.map((list) => list && new Hierarchy(list));
  const hierarchies = { classes: classHierarchy, properties: propertyHierarchy };
  latest.set(source, hierarchies);
  source.cache.set(KEY, hierarchies, edges.flat().length * EDGE_BYTES);
  return hierarchies;
}

async function allEdges(session: Session, link: string): Promise<Row[] | undefined> {
  try {
    const { rows, whole } = await session.ask(
      { query: edgesQuery(link, MAX_EDGES), read: (row) => row },
      { family: KEY, share: 0.5 },
    );
    return whole && rows.length < MAX_EDGES ? rows : undefined;
  } catch (error) {
    // On a small graph a timeout is a fault, which must not be remembered as a hierarchy that is too large.
    if (hasCode(error, 'ENDPOINT_TIMEOUT') && !session.source.isRoomy) return undefined;
    throw error;
  }
}

/** The edges between IRIs, those that pass through blank nodes included. */
function namedEdges(rows: readonly Row[]): Edge[] {
  const pairs = rows.flatMap(({ item, value }) => (item && value ? [{ item, value }] : []));
  const leaving = groupBy(pairs, ({ item }) => termKey(item));
  const onward = (term: Term) =>
    term.termType === 'BlankNode' ? (leaving.get(termKey(term)) ?? []).map(({ value }) => value) : [];
  return pairs
    .filter(({ item }) => item.termType === 'NamedNode')
    .flatMap(({ item, value }) =>
      [...reachable([value], onward)]
        .filter(({ termType }) => termType === 'NamedNode')
        .map((top): Edge => [item.value, top.value]),
    );
}

/** A hierarchy that is right about all that lies above, or below, these IRIs. */
export async function hierarchyAround(
  session: Session,
  kind: HierarchyKind,
  iris: readonly string[],
  way: 'above' | 'below',
): Promise<Hierarchy> {
  const whole = (await hierarchiesOf(session))[kind];
  if (whole) return whole;
  const link = session.source.options.vocabulary[kind === 'classes' ? 'subClassOf' : 'subPropertyOf'];
  const end = way === 'above' ? 'item' : 'value';
  const seen = new Set(iris);
  const edges: Edge[] = [];
  for (let front = [...seen].sort(); front.length > 0; ) {
    const { rows, cut } = await askAbout(front.filter(isWritableIri), (some) =>
      session.rows(edgesQuery(link, 10 * MAX_EDGES, { end, iris: some }), { family: KEY }),
    );
    if (cut.length > 0) throw cutShort(`the hierarchy of ${kind}`);
    const found = namedEdges(rows);
    for (const edge of found) edges.push(edge);
    if (edges.length >= 10 * MAX_EDGES)
      throw new GatewayError('LIMIT', `Too many ${kind} lie ${way} those of this query.`);
    front = [...new Set(found.flat())].filter((next) => !seen.has(next)).sort();
    for (const next of front) seen.add(next);
  }
  return new Hierarchy(edges);
}

/** The hierarchies last seen, for when the endpoint cannot be asked. */
export const lastHierarchies = (source: Source): Hierarchies | undefined => latest.get(source);
