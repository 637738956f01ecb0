import { Loaded } from '../controls/loaded.tsx';
import { useNavigation } from '../shell/navigation.ts';
import { counted, countText } from '../text/format.ts';
import { useMap } from './use-map.ts';
import { type Point, type Points, usePoints } from './use-points.ts';

export function MapView() {
  const located = usePoints(useNavigation().place);
  return (
    <>
      <Loaded from={located}>{(data) => <p class="note map-note">{coverageText(data)}</p>}</Loaded>
      <MapFrame points={located.data?.points} />
    </>
  );
}

function coverageText({ points, seen, isComplete }: Points): string {
  const located = countText(points.length);
  if (!isComplete) return `This map is partial: of the first ${counted(seen, 'item')}, it shows ${located}.`;
  if (points.length === 0) return 'None of these items has a location.';
  const advice = 'Click a dot or a name for more, and a number to zoom in.';
  if (points.length === seen) return `Every item is on the map. ${advice}`;
  return `${located} of ${counted(seen, 'item')} ${points.length === 1 ? 'has' : 'have'} a location. ${advice}`;
}

export function MapFrame({ points, isInset = false }: { points: readonly Point[] | undefined; isInset?: boolean }) {
  const { host, library } = useMap(points, isInset);
  return (
    <>
      <Loaded from={library}>{() => null}</Loaded>
      <section class="map" aria-label="Map" ref={host} />
    </>
  );
}
