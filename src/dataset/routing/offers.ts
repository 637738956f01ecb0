import { along, splitChain } from '../../lisql/chain.ts';
import { queryKey } from '../../lisql/key.ts';
import { and, inverse, operandsIn, type Query } from '../../lisql/tree.ts';
import { withoutIdleVariables } from '../../lisql/variables.ts';
import { bytesOfText, type Cache } from '../../remote/cache.ts';
import { classKey, conjunctsOf } from './narrowing.ts';

/** Of a longer list, the later features are rarely shown, and are checked at the endpoint. */
export const MAX_NOTED = 1000;

interface Noted {
  readonly features: Set<string>;
  bytes: number;
}

const keyOf = (items: Query) => `offers ${classKey(withoutIdleVariables(items))}`;

/** The features that were counted above 0 at each place. A count proves its step safe, even one from a sample. */
export class Offers {
  constructor(private readonly cache: Cache) {}

  /** Notes that the class has items, and that each of the features holds of some of them. */
  note(items: Query, features: readonly Query[] = []): void {
    if (this.cache.budget === 0) return;
    const key = keyOf(items);
    const noted = this.cache.peek<Noted>(key) ?? { features: new Set(), bytes: 0 };
    for (const feature of features.map(queryKey).filter((one) => !noted.features.has(one))) {
      noted.features.add(feature);
      noted.bytes += bytesOfText(feature);
    }
    this.cache.set(key, noted, noted.bytes);
  }

  /**
   * Whether the class is known to have items. CROSS restates a query from its new focus, so that is undone step by
   * step: `by of a Painting` has items if `by : ?` was offered at `a Painting`.
   */
  prove(items: Query): boolean {
    if (this.wasOffered(items)) return true;
    const [first, ...others] = conjunctsOf(items);
    if (first?.kind !== 'restriction') return false;
    const before = and(first.operand, { ...first, property: inverse(first.property), operand: and(...others) });
    return first.operand.kind === 'any' ? this.wasOffered(before) : this.prove(before);
  }

  /** Whether the class was counted, or one of its conjuncts was offered at the place that the others make. */
  private wasOffered(items: Query): boolean {
    if (this.cache.peek(keyOf(items))) return true;
    const conjuncts = conjunctsOf(items);
    return conjuncts.some((conjunct, position) => {
      const noted = this.cache.peek<Noted>(keyOf(and(...conjuncts.toSpliced(position, 1))));
      return noted && alternativesOf(conjunct).some((feature) => noted.features.has(queryKey(feature)));
    });
  }
}

/** The ticks `by : (Monet or Renoir)` have items if `by : Monet` has, or `by : Renoir`. */
function alternativesOf(feature: Query): Query[] {
  const { chain, end } = splitChain(feature);
  return operandsIn('or', end).map((alternative) => along(chain, alternative));
}
