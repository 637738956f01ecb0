// A blank node's label holds within one answer only, so a node that two answers describe would become two nodes.
// Blank nodes are therefore fetched by clusters: a blank node, all that are linked to it through blank nodes alone, and
// every triple that touches one of them. A cluster shows all its holders. So if `:a :size _:x . :b :size _:x` comes
// with the batch of `:a`, and again with that of `:b`, the second copy is known by the `:a` in it, and is dropped.
import { getOrCreate, reachable, uniqueBy } from '../../collections.ts';
import type { Row } from '../../endpoint/endpoint.ts';
import type { Term } from '../../rdf/terms.ts';
import { isWritableIri } from '../../sparql/ast/writable.ts';
import { type BlankSearch, blankNodesQuery, type Link } from '../../sparql/queries/part-queries.ts';
import type { Lister } from './lister.ts';

/** Blank nodes that belong together cannot be fetched in pieces, so their answer may be longer than others. */
const MAX_CLUSTER_ROWS = 2_000_000;

/** A triple, seen from the blank node at one of its ends. */
export interface Arc extends Link {
  readonly blank: Term;
  readonly other: Term;
}

export interface Cluster {
  /** A triple between two blank nodes is there twice, once from each end. */
  readonly arcs: readonly Arc[];
  /** Its nodes that are items of the part's class. */
  readonly items: readonly Term[];
}

export interface Clusters {
  readonly clusters: readonly Cluster[];
  readonly rowCount: number;
  readonly isComplete: boolean;
}

const linkKey = ({ predicate, isInverse }: Link) => `${isInverse} ${predicate}`;
const isBlank = (term: Term) => term.termType === 'BlankNode';

/** Fetches clusters of blank nodes, and learns on the way by which links they hang together. */
export class ClusterFinder {
  private links: Link[] = [];

  constructor(private readonly lister: Lister) {}

  /**
   * The clusters that `isWanted` accepts. SPARQL has no path "through blank nodes only", so the query follows the links
   * that have been seen between blank nodes. If the answer shows another, it is asked again with that one too.
   */
  async find(search: Omit<BlankSearch, 'links'>, isWanted: (cluster: Cluster) => boolean): Promise<Clusters> {
    for (;;) {
      const query = blankNodesQuery({ ...search, links: this.links }, this.lister.source.dialect);
      const { rows, isComplete } = await this.lister.answer(query, MAX_CLUSTER_ROWS);
      if (!isComplete) return { clusters: [], rowCount: rows.length, isComplete };
      const clusters = clustersIn(rows).filter(isWanted);
      const described = new Set(rows.map(({ item }) => item?.value));
      const loose = clusters.flatMap(({ arcs }) =>
        arcs.filter(({ other }) => isBlank(other) && !described.has(other.value)),
      );
      if (loose.length === 0) return { clusters, rowCount: rows.length, isComplete };
      const followable = loose.filter(({ predicate }) => isWritableIri(predicate));
      const links = uniqueBy(
        [...this.links, ...followable.map(({ predicate, isInverse }) => ({ predicate, isInverse }))],
        linkKey,
      );
      if (links.length === this.links.length) return { clusters: [], rowCount: rows.length, isComplete: false };
      this.links = links;
    }
  }
}

function clustersIn(rows: readonly Row[]): Cluster[] {
  const arcsOf = new Map<string, Arc[]>();
  const items = new Map<string, Term>();
  for (const { item: blank, s, p, o } of rows) {
    if (!blank) continue;
    const arcs = getOrCreate(arcsOf, blank.value, () => []);
    const other = s ?? o;
    if (p && other) arcs.push({ blank, predicate: p.value, isInverse: s !== undefined, other });
    else items.set(blank.value, blank);
  }
  const neighboursOf = (label: string) =>
    (arcsOf.get(label) ?? []).flatMap(({ other }) => (isBlank(other) && arcsOf.has(other.value) ? [other.value] : []));
  const clusters: Cluster[] = [];
  const unplaced = new Set(arcsOf.keys());
  for (const start of unplaced) {
    const labels = [...reachable([start], neighboursOf)];
    for (const label of labels) unplaced.delete(label);
    clusters.push({
      arcs: labels.flatMap((label) => arcsOf.get(label) ?? []),
      items: labels.flatMap((label) => items.get(label) ?? []),
    });
  }
  return clusters;
}
