// Loaded only when the map is opened.
import * as L from 'leaflet';
import { countryOutlines } from './outlines.ts';
import type { Point } from './use-points.ts';

/** What the operator has set, if anything. */
export interface Tiles {
  readonly url: string;
  readonly credit: string | null;
}

export interface MapOptions {
  readonly tiles: Tiles | null;
  /** Whether it is a small part of a page, whose scrolling it must not catch. */
  readonly isInset: boolean;
  /** Makes the element that names a point, and leads to its item. */
  nameOf(point: Point): HTMLElement;
}

export interface PointMap {
  show(points: readonly Point[]): void;
  destroy(): void;
}

/** The outlines are too coarse to be worth a closer look. */
const ZOOM = { least: 1, fitted: 7, single: 4.5, outlines: 11, tiles: 18 };
const FIT_PADDING_PX = 48;
const DOT = { few: 6, many: 3.5, manyFrom: 200 };
const LABEL = { most: 40, heightPx: 20, pxPerCharacter: 7.5, offsetPx: 9, candidates: 400, mostDotsCovered: 2 };

export function createMap(host: HTMLElement, { tiles, isInset, nameOf }: MapOptions): PointMap {
  const map = L.map(host, {
    minZoom: ZOOM.least,
    maxZoom: tiles ? ZOOM.tiles : ZOOM.outlines,
    zoomSnap: 0.5,
    scrollWheelZoom: !isInset,
    dragging: !(isInset && L.Browser.mobile),
    // An animation that outlives the map would fail.
    zoomAnimation: false,
  }).fitWorld();
  map.attributionControl.setPrefix(false).addAttribution('Outlines: Natural Earth');

  // The outlines lie below the tiles, and so show where tiles fail.
  map.createPane('outlines').style.zIndex = '100';
  L.polygon(countryOutlines(), { pane: 'outlines', className: 'land', interactive: false }).addTo(map);
  if (tiles) addTiles(map, tiles);

  const dots = L.layerGroup().addTo(map);
  const labels = L.layerGroup().addTo(map);
  let shown: readonly Point[] = [];
  const relabel = () => {
    labels.clearLayers();
    for (const point of withRoomForLabels(map, shown)) labels.addLayer(labelOf(point, nameOf(point)));
  };
  map.on('moveend', relabel);
  // Leaflet follows the size of the window, but the map's also changes with what stands above it.
  const resizing = new ResizeObserver(() => map.invalidateSize());
  resizing.observe(host);

  return {
    show(points) {
      shown = points;
      dots.clearLayers();
      const radius = points.length < DOT.manyFrom ? DOT.few : DOT.many;
      for (const point of points) {
        const dot = L.circleMarker(positionOf(point), { radius, className: 'dot' });
        dots.addLayer(dot.bindPopup(() => nameOf(point)));
      }
      const padding = L.point(FIT_PADDING_PX, FIT_PADDING_PX);
      const view = { padding, maxZoom: points.length === 1 ? ZOOM.single : ZOOM.fitted, animate: false };
      if (points.length > 0) map.fitBounds(L.latLngBounds(points.map(positionOf)), view);
      relabel();
    },
    destroy() {
      resizing.disconnect();
      map.remove();
    },
  };
}

const positionOf = ({ latitude, longitude }: Point) => L.latLng(latitude, longitude);

function addTiles(map: L.Map, { url, credit }: Tiles): void {
  // Leaflet takes a credit as HTML.
  const escaped = document.createElement('span');
  escaped.textContent = credit;
  // Public tile servers ask for a referrer. The origin alone tells them nothing of the query.
  L.tileLayer(url, { attribution: escaped.innerHTML, referrerPolicy: 'origin' }).addTo(map);
}

function labelOf(point: Point, name: HTMLElement): L.Marker {
  const iconAnchor = L.point(-LABEL.offsetPx, LABEL.heightPx / 2);
  const icon = L.divIcon({ html: name, className: 'map-label', iconSize: undefined, iconAnchor });
  return L.marker(positionOf(point), { icon, keyboard: false });
}

/** Those of the points in view whose labels fit on the map, and cover neither each other nor a crowd of dots. */
function withRoomForLabels(map: L.Map, points: readonly Point[]): Point[] {
  const view = L.bounds(L.point(0, 0), map.getSize());
  const inView = points
    .map((point) => ({ point, pixel: map.latLngToContainerPoint(positionOf(point)) }))
    .filter(({ pixel }) => view.contains(pixel));
  const placed: { point: Point; room: L.Bounds }[] = [];
  for (const { point, pixel } of inView.slice(0, LABEL.candidates)) {
    if (placed.length === LABEL.most) break;
    const corner = pixel.add([LABEL.offsetPx, -LABEL.heightPx / 2]);
    const room = L.bounds(corner, corner.add([point.label.length * LABEL.pxPerCharacter, LABEL.heightPx]));
    if (!view.contains(room) || placed.some((other) => other.room.intersects(room))) continue;
    const covered = inView.filter((other) => room.contains(other.pixel));
    if (covered.length <= LABEL.mostDotsCovered) placed.push({ point, room });
  }
  return placed.map(({ point }) => point);
}
