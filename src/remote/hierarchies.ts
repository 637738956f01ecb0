import type { Row } from '../endpoint/endpoint.ts';
import { GatewayError } from '../errors.ts';
import type { HierarchyKind } from '../graph/questions.ts';
import { Hierarchy, namedEdges } from '../ontology/hierarchy.ts';
import { isWritableIri } from '../sparql/ast/writable.ts';
import { blankSubclassQuery, edgesQuery } from '../sparql/queries/lookup-queries.ts';
import { unlessTooLarge } from './bounds.ts';
import { bytesOfText } from './cache.ts';
import { cutShort, PORTABLE_ROWS } from './transport/answers.ts';
import { askAbout } from './transport/batches.ts';
import { wholeRow } from './transport/exchange.ts';
import type { Session } from './transport/session.ts';

type Edge = readonly [string, string];

/** A hierarchy is undefined if it is not held in full; it is then asked about piece by piece. */
export type Hierarchies = Readonly<Record<HierarchyKind, Hierarchy | undefined>>;

const KEY = 'hierarchies';
/** A hierarchy with this many edges is not loaded in full. */
const MAX_EDGES = PORTABLE_ROWS;
/** The piece of a hierarchy that one query needs may not have this many. */
const MAX_EDGES_AROUND = 90_000;
/** Loading a hierarchy gets this share of the timeout, which leaves time to ask for a piece of it instead. */
const LOADING_SHARE = 0.5;
/** The memory that an edge takes in a `Hierarchy`, without its IRIs. */
const EDGE_BYTES = 400;
const FLAT: Hierarchies = { classes: new Hierarchy(), properties: new Hierarchy() };

export function hierarchiesOf(session: Session): Promise<Hierarchies> {
  if (!session.source.options.hierarchies) return Promise.resolve(FLAT);
  return session.memo(KEY, async () => session.cached<Hierarchies>(KEY) ?? load(session));
}

async function load(session: Session): Promise<Hierarchies> {
  const { source } = session;
  const { vocabulary } = source.options;
  const [subclassRows, subpropertyRows] = await Promise.all([
    allEdges(session, vocabulary.subClassOf),
    allEdges(session, vocabulary.subPropertyOf),
  ]);
  const canListSubclasses = subclassRows !== undefined && !(await hasBlankSubclassInUse(session, subclassRows));
  const classEdges = canListSubclasses ? edgesIn(subclassRows) : undefined;
  const propertyEdges = subpropertyRows && edgesIn(subpropertyRows);
  const hierarchies = {
    classes: classEdges && new Hierarchy(classEdges),
    properties: propertyEdges && new Hierarchy(propertyEdges),
  };
  source.lastHierarchies = hierarchies;
  source.cache.set(KEY, hierarchies, bytesOfEdges(classEdges) + bytesOfEdges(propertyEdges));
  return hierarchies;
}

const bytesOfEdges = (edges: readonly Edge[] = []): number =>
  edges.reduce((sum, [child, parent]) => sum + EDGE_BYTES + bytesOfText(child) + bytesOfText(parent), 0);

/** An instance of a blank class would be missed by a list of the named subclasses. */
async function hasBlankSubclassInUse(session: Session, edges: readonly Row[]): Promise<boolean> {
  if (!edges.some(({ item }) => item?.termType === 'BlankNode')) return false;
  const { rows } = await session.rows(blankSubclassQuery(session.source.options.vocabulary));
  return rows.length > 0;
}

/** Undefined if they are too many. */
async function allEdges(session: Session, link: string): Promise<Row[] | undefined> {
  const edges = { query: edgesQuery(link, MAX_EDGES), read: wholeRow };
  const answer = await unlessTooLarge(session, session.ask(edges, { family: KEY, share: LOADING_SHARE }));
  return answer?.complete && answer.rows.length < MAX_EDGES ? answer.rows : undefined;
}

const edgesIn = (rows: readonly Row[]): Edge[] =>
  namedEdges(rows.flatMap(({ item, value }) => (item && value ? [{ child: item, parent: value }] : [])));

/** A hierarchy that has at least all the ancestors, or all the descendants, of these IRIs. */
export async function hierarchyAround(
  session: Session,
  kind: HierarchyKind,
  iris: readonly string[],
  way: 'above' | 'below',
): Promise<Hierarchy> {
  const held = (await hierarchiesOf(session))[kind];
  if (held) return held;
  const link = session.source.options.vocabulary[kind === 'classes' ? 'subClassOf' : 'subPropertyOf'];
  const end = way === 'above' ? 'item' : 'value';
  const seen = new Set(iris);
  const edges: Edge[] = [];
  let front = [...seen].sort();
  while (front.length > 0) {
    const { rows, cut } = await askAbout(front.filter(isWritableIri), (some) =>
      session.rows(edgesQuery(link, MAX_EDGES_AROUND, { end, iris: some }), { family: KEY }),
    );
    if (cut.length > 0) throw cutShort(`the hierarchy of ${kind}`);
    const found = edgesIn(rows);
    for (const edge of found) edges.push(edge);
    if (edges.length >= MAX_EDGES_AROUND)
      throw new GatewayError('LIMIT', `Too many ${kind} lie ${way} those of this query.`);
    front = [...new Set(found.flat())].filter((next) => !seen.has(next)).sort();
    for (const next of front) seen.add(next);
  }
  return new Hierarchy(edges);
}
