import { createContext } from 'preact';
import { useContext, useEffect, useRef } from 'preact/hooks';
import {
  type Address,
  ANY,
  hrefOf,
  movedTo,
  type Place,
  refinedTo,
  type Sort,
  startAddress,
  type View,
} from '../address/address.ts';
import type { Browsing } from '../address/use-address.ts';
import { type ApiError, request } from '../client/request.ts';
import { useStateFor } from '../controls/state.ts';
import { StructureDocument, type TransformationInput, TransformDocument } from '../operations.generated.ts';
import { QueryTree } from './query-tree.ts';

/** A change of the query. The page follows it only if it leads to items. */
export interface Change {
  readonly steps: readonly TransformationInput[];
  /** By default, the place on show. */
  readonly from?: Place;
  /** Whether it lists the same kind of thing afterwards, so that boxes, columns and order can stay. */
  readonly keepsView: boolean;
  /** The view to switch to. */
  readonly view?: View;
  /** The boxes that are open afterwards, if it keeps the view. */
  readonly boxes?: readonly string[];
  /** The order of the table afterwards, if it does not keep the view. */
  readonly sort?: Sort;
  readonly allowsEmpty?: boolean;
  /** What to tell the user if there would be no items. */
  readonly ifEmpty?: string;
  /** What to try instead if there would be none. */
  readonly otherwise?: Change;
}

export const firstWithItems = (changes: readonly Change[]): Change =>
  changes.reduceRight((otherwise, change) => ({ ...change, otherwise }));

export interface Navigation extends Browsing {
  readonly place: Place;
  /** Whether the last change is still on its way. */
  readonly isChanging: boolean;
  /** Why the last change was not made. */
  readonly notice: string | undefined;
  dismissNotice(): void;
  change(change: Change): void;
  /** For a change that takes requests to work out. */
  changeAfter(plan: (signal: AbortSignal) => Promise<Change>): void;
  /** Adds a condition on the items or, of several, the first that leaves any. */
  narrow(feature: string | readonly string[], options?: Pick<Change, 'ifEmpty' | 'view' | 'boxes'>): void;
}

export const NavigationContext = createContext<Navigation | undefined>(undefined);

export function useNavigation(): Navigation {
  const navigation = useContext(NavigationContext);
  if (!navigation) throw new Error('A widget needs a NavigationContext around it.');
  return navigation;
}

interface Progress {
  readonly isChanging: boolean;
  readonly notice?: string;
}

const AT_REST: Progress = { isChanging: false };

export function useNavigationAt(place: Place, { address, go }: Browsing): Navigation {
  const href = hrefOf(address);
  const [progress, setProgress] = useStateFor(href, AT_REST);
  const running = useRef<AbortController | undefined>(undefined);
  // An answer that comes after the user has gone elsewhere must not take them back.
  useEffect(() => () => running.current?.abort(), [href]);

  const run = async (plan: (signal: AbortSignal) => Change | Promise<Change>) => {
    running.current?.abort();
    running.current = new AbortController();
    const { signal } = running.current;
    setProgress({ isChanging: true });
    try {
      const next = await addressAfter(await plan(signal), place, address, signal);
      if (signal.aborted) return;
      setProgress(AT_REST);
      go(next);
    } catch (error) {
      if (!signal.aborted) setProgress({ isChanging: false, notice: (error as Error).message });
    }
  };

  return {
    address,
    go,
    place,
    isChanging: progress.isChanging,
    notice: progress.notice,
    dismissNotice: () => setProgress(AT_REST),
    change: (change) => run(() => change),
    changeAfter: run,
    narrow: (features, options) =>
      run(async (signal) => {
        // AND leaves the focus on the new condition. On the group it has the same items, and is easier to understand.
        const focus = await groupAt(place, signal);
        const changeFor = (feature: string): Change => ({
          steps: [
            { kind: 'AND', feature },
            { kind: 'FOCUS', focus },
          ],
          keepsView: true,
          ...options,
        });
        return firstWithItems([features].flat().map(changeFor));
      }),
  };
}

async function groupAt(place: Place, signal: AbortSignal): Promise<number> {
  if (place.focus === QueryTree.ROOT) return place.focus;
  const structure = await request(StructureDocument, place, { signal });
  return new QueryTree(structure.place).groupOf(place.focus);
}

async function addressAfter(change: Change, place: Place, address: Address, signal: AbortSignal): Promise<Address> {
  const { steps, from = place, keepsView, allowsEmpty = false, ifEmpty = 'That would leave no items.' } = change;
  const variables = { ...from, steps: [...steps], allowEmpty: allowsEmpty };
  try {
    const { transform } = await request(TransformDocument, variables, { signal });
    if (transform.lisql === ANY) return startAddress(address);
    const next = keepsView
      ? refinedTo({ ...address, boxes: change.boxes ?? address.boxes }, transform)
      : { ...movedTo(address, transform), sort: change.sort };
    return { ...next, view: change.view ?? next.view };
  } catch (error) {
    if ((error as ApiError).code !== 'DEAD_END') throw error;
    if (change.otherwise) return addressAfter(change.otherwise, place, address, signal);
    throw new Error(ifEmpty);
  }
}
