// Loaded only when the map is opened.
import * as L from 'leaflet';
import type { Tiles } from '../client/settings.ts';
import { counted, countText } from '../text/format.ts';
import { type Cluster, clustersOf } from './clusters.ts';
import { countryOutlines } from './outlines.ts';
import type { Point } from './use-points.ts';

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
const POPUP_HEIGHT_PX = 220;
/** Marks are drawn this share of the view beyond its edges. */
const MARGIN_OF_VIEW = 0.05;
const DOT_RADIUS_PX = 6;
/** A few points gather only where their dots would touch, so that each keeps its name. */
const CLUSTER = { manyFrom: 60, reachOfFewPx: 14, reachOfManyPx: 46, leastSizePx: 18, pxPerDigit: 6, mostNames: 100 };
const LABEL = { most: 40, heightPx: 20, pxPerCharacter: 7.5, offsetPx: 9 };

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

  const marks = L.layerGroup().addTo(map);
  const labels = L.layerGroup().addTo(map);
  const padding = L.point(FIT_PADDING_PX, FIT_PADDING_PX);
  let shown: readonly Point[] = [];
  let clusters: Cluster<Point>[] = [];
  const open = (cluster: Cluster<Point>) => {
    const bounds = L.latLngBounds(cluster.map(positionOf));
    const canPart = map.getZoom() < map.getMaxZoom() && !bounds.getNorthEast().equals(bounds.getSouthWest());
    if (canPart)
      map.setView(bounds.getCenter(), Math.max(map.getZoom() + 1, map.getBoundsZoom(bounds, false, padding)));
    else map.openPopup(namesOf(cluster, nameOf), positionOf(cluster[0]), { maxHeight: POPUP_HEIGHT_PX });
  };
  const markOf = (cluster: Cluster<Point>) => {
    if (cluster.length === 1) {
      const dot = L.circleMarker(positionOf(cluster[0]), { radius: DOT_RADIUS_PX, className: 'dot' });
      return dot.on('click', () => map.openPopup(nameOf(cluster[0]), positionOf(cluster[0])));
    }
    const badge = badgeOf(cluster).on('click', () => open(cluster));
    return badge.on('keydown', ({ originalEvent }) => originalEvent.key === 'Enter' && open(cluster));
  };
  const gather = () => {
    const reach = shown.length < CLUSTER.manyFrom ? CLUSTER.reachOfFewPx : CLUSTER.reachOfManyPx;
    clusters = clustersOf(shown, (point) => map.project(positionOf(point)), reach);
  };
  const draw = () => {
    const view = map.getBounds().pad(MARGIN_OF_VIEW);
    const inView = clusters.filter(([first]) => view.contains(positionOf(first)));
    marks.clearLayers();
    for (const cluster of inView) marks.addLayer(markOf(cluster));
    labels.clearLayers();
    for (const point of withRoomForLabels(map, inView)) labels.addLayer(labelOf(point, nameOf(point)));
  };
  map.on('zoomend', gather).on('moveend', draw);
  // Leaflet follows the size of the window, but the map's also changes with what stands above it.
  const resizing = new ResizeObserver(() => map.invalidateSize());
  resizing.observe(host);

  return {
    show(points) {
      shown = points;
      const view = { padding, maxZoom: points.length === 1 ? ZOOM.single : ZOOM.fitted, animate: false };
      if (points.length > 0) map.fitBounds(L.latLngBounds(points.map(positionOf)), view);
      gather();
      draw();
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

const sizeOf = ({ length }: Cluster<Point>) =>
  length === 1 ? 2 * DOT_RADIUS_PX : CLUSTER.leastSizePx + CLUSTER.pxPerDigit * String(length).length;

function badgeOf(cluster: Cluster<Point>): L.Marker {
  const size = sizeOf(cluster);
  const icon = L.divIcon({ html: countText(cluster.length), className: 'cluster', iconSize: [size, size] });
  return L.marker(positionOf(cluster[0]), {
    icon,
    title: `${counted(cluster.length, 'item')}, such as ${cluster[0].label}`,
  });
}

/** For points that no zoom can separate. */
function namesOf(cluster: Cluster<Point>, nameOf: MapOptions['nameOf']): HTMLElement {
  const list = document.createElement('ul');
  const add = (content: HTMLElement | string) => list.appendChild(document.createElement('li')).append(content);
  for (const point of cluster.slice(0, CLUSTER.mostNames)) add(nameOf(point));
  if (cluster.length > CLUSTER.mostNames) add(`and ${countText(cluster.length - CLUSTER.mostNames)} more`);
  return list;
}

function labelOf(point: Point, name: HTMLElement): L.Marker {
  const iconAnchor = L.point(-LABEL.offsetPx, LABEL.heightPx / 2);
  const icon = L.divIcon({ html: name, className: 'map-label', iconSize: undefined, iconAnchor });
  return L.marker(positionOf(point), { icon, keyboard: false });
}

/** Those of the single points whose labels fit on the map, and cover neither each other nor another mark. */
function withRoomForLabels(map: L.Map, clusters: readonly Cluster<Point>[]): Point[] {
  const view = L.bounds(L.point(0, 0), map.getSize());
  const pixelOf = (point: Point) => map.latLngToContainerPoint(positionOf(point));
  const taken = clusters.map((cluster) => {
    const half = L.point(1, 1).multiplyBy(sizeOf(cluster) / 2);
    return L.bounds(pixelOf(cluster[0]).subtract(half), pixelOf(cluster[0]).add(half));
  });
  const placed: Point[] = [];
  for (const [point] of clusters.filter(({ length }) => length === 1)) {
    if (placed.length === LABEL.most) break;
    const corner = pixelOf(point).add([LABEL.offsetPx, -LABEL.heightPx / 2]);
    const room = L.bounds(corner, corner.add([point.label.length * LABEL.pxPerCharacter, LABEL.heightPx]));
    if (!view.contains(room) || taken.some((other) => other.intersects(room))) continue;
    taken.push(room);
    placed.push(point);
  }
  return placed;
}
