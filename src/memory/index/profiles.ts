import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import { IdList, type IdSet } from '../id-set.ts';

/** The profile of a node that has no feature, and the root of the tree of profiles. */
const NO_FEATURES = 0;

/** A class or a property, with the nodes of which it is stated. A node may be listed more than once. */
export interface StatedFeature {
  readonly feature: number;
  readonly nodes: Uint32Array;
}

/**
 * The features of one kind that are stated of each node: its classes, its properties or its inverse properties. Few
 * combinations of them occur, however many nodes there are. So each node gets the number of its combination, its
 * *profile*, and the facets of a set are counted in one pass over it, not in one for each feature.
 */
export class Profiles {
  private constructor(
    readonly ofNode: Uint32Array,
    /** The profiles form a tree: each is its parent with one more feature. */
    private readonly parents: Uint32Array,
    private readonly features: Uint32Array,
  ) {}

  static *of(stated: Iterable<StatedFeature>, termCount: number): Work<Profiles> {
    const ofNode = new Uint32Array(termCount);
    const parents = new IdList();
    const features = new IdList();
    /** For each profile, the child that it got last. */
    const children = new IdList();
    for (const list of [parents, features, children]) list.push(NO_FEATURES);

    for (const { feature, nodes } of stated) {
      // The profiles from here on have this feature.
      const firstNew = parents.size;
      yield* inSlices(nodes.length, SLICE.cheap, (from, to) => {
        for (let i = from; i < to; i++) {
          const node = nodes[i] as number;
          const profile = ofNode[node] as number;
          if (profile >= firstNew) continue;
          if ((children.ids[profile] as number) < firstNew) {
            children.ids[profile] = parents.size;
            parents.push(profile);
            features.push(feature);
            children.push(NO_FEATURES);
          }
          ofNode[node] = children.ids[profile] as number;
        }
      });
    }
    return new Profiles(ofNode, parents.toArray(), features.toArray());
  }

  get bytes(): number {
    return this.ofNode.byteLength + this.parents.byteLength + this.features.byteLength;
  }

  /** In the order in which they were given to `of`. */
  featuresOfNode(node: number): number[] {
    const features: number[] = [];
    this.eachFeature(this.ofNode[node] as number, (feature) => features.push(feature));
    return features.reverse();
  }

  /** How many members of the set have each profile. */
  count(set: IdSet): Uint32Array {
    const { ofNode } = this;
    const sizes = new Uint32Array(this.parents.length);
    for (let i = 0; i < set.length; i++) (sizes[ofNode[set[i] as number] as number] as number)++;
    return sizes;
  }

  eachFeature(profile: number, visit: (feature: number) => void): void {
    for (let at = profile; at !== NO_FEATURES; at = this.parents[at] as number) visit(this.features[at] as number);
  }
}
