import type { RefObject } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { hrefOf } from '../address/address.ts';
import { loadSettings } from '../client/settings.ts';
import { type Loading, useLoading } from '../client/use-loading.ts';
import { isPlainClick } from '../controls/link.tsx';
import { type Navigation, useNavigation } from '../shell/navigation.ts';
import type { PointMap } from './leaflet-map.ts';
import type { Point } from './use-points.ts';

export interface Mapping {
  /** For the element that the map fills. */
  readonly host: RefObject<HTMLElement | null>;
  readonly library: Loading<unknown>;
}

export function useMap(points: readonly Point[] | undefined, isInset: boolean): Mapping {
  const library = useLoading('map', loadLibrary);
  const host = useRef<HTMLElement>(null);
  const map = useRef<PointMap | undefined>(undefined);
  // The map lives through many renderings, and must link from the latest address.
  const navigation = useRef(useNavigation());
  navigation.current = useNavigation();

  useEffect(() => {
    if (!library.data || !host.current) return undefined;
    const { createMap, tiles } = library.data;
    map.current = createMap(host.current, {
      tiles,
      isInset,
      nameOf: (point) => linkTo(point, () => navigation.current),
    });
    return () => map.current?.destroy();
  }, [library.data]);

  useEffect(() => {
    if (points && library.data) map.current?.show(points);
  }, [points, library.data]);

  return { host, library };
}

async function loadLibrary() {
  const [{ createMap }, { tiles }] = await Promise.all([import('./leaflet-map.ts'), loadSettings()]);
  return { createMap, tiles };
}

function linkTo({ name, label }: Point, navigation: () => Navigation): HTMLElement {
  const link = document.createElement('a');
  link.textContent = label;
  if (name === undefined) return link;
  const target = () => ({ ...navigation().address, item: name });
  link.href = hrefOf(target());
  link.addEventListener('click', (event) => {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    navigation().go(target());
  });
  return link;
}
