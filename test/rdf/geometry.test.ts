import { expect, test } from '@jest/globals';
import { bareShapeOf, shapeOf } from '../../src/rdf/geometry/notations.ts';
import { centreOf } from '../../src/rdf/geometry/shape.ts';

function markOf(shape) {
  const centre = shape && centreOf(shape);
  return centre && [centre.latitude, centre.longitude].map((degrees) => Number(degrees.toFixed(3)));
}

test.each([
  '<urn:ogc:def:crs:EPSG::4326> POINT(50 10)',
  '<urn:ogc:def:crs:EPSG:6.6:4326> POINT(50 10)',
  '<https://www.opengis.net/def/crs/EPSG/0/4258> POINT(50 10)',
  '<urn:ogc:def:crs:OGC:1.3:CRS84> POINT(10 50)',
  '<http://www.opengis.net/def/crs/OGC/0/CRS84h> POINT Z (10 50 3)',
  '<EPSG:3857> POINT(1113194.91 6446275.84)',
  'SRID=4326;POINT(10 50)',
  'POLYGON((9 49, 11 49, 11 51, 9 51, 9 49), (9.1 49.1, 9.2 49.1, 9.2 49.2, 9.1 49.1))',
  'MULTIPOLYGON(((-60 5, -60.1 5, -60 5.1, -60 5)), ((9 49, 11 49, 11 51, 9 49)))',
  'LINESTRING(0 0, 10 50, 11 80)',
  'ENVELOPE(9, 11, 51, 49)',
  'BOX(9 49,11 51)',
  '{"type": "Point", "coordinates": [10, 50]}',
  '{"type": "Feature", "geometry": {"coordinates": [[[9, 49], [11, 49], [11, 51], [9, 49]]], "type": "Polygon"}}',
  '<gml:Point srsName="EPSG:4326"><gml:pos>50 10</gml:pos></gml:Point>',
  '<gml:Envelope><gml:lowerCorner>9 49</gml:lowerCorner><gml:upperCorner>11 51</gml:upperCorner></gml:Envelope>',
  '<gml:Polygon srsDimension="3"><gml:posList>9 49 0 11 49 0 11 51 0</gml:posList></gml:Polygon>',
  '<Point><coordinates>10,50,0</coordinates></Point>',
  'name=Mill; east=10; north=50',
  'northlimit=51; southlimit=49; westlimit=9; eastlimit=11',
  'geo:50,10;u=30',
])('%s is at 50 N, 10 E', (text) => {
  expect(markOf(shapeOf(text))).toEqual([50, 10]);
});

test('an area may cross the 180th meridian, or span the world', () => {
  expect(markOf(shapeOf('POLYGON((178 -18, -176 -18, -176 -16, 178 -18))'))).toEqual([-17, -179]);
  expect(markOf(bareShapeOf('-18,178 -16,-176', 'box'))).toEqual([-17, -179]);
  expect(markOf(shapeOf('POLYGON((-180 -90, 180 -90, 180 90, -180 -90))'))).toEqual([0, 0]);
});

test.each([
  '<http://www.opengis.net/def/crs/EPSG/0/27700> POINT(10 50)',
  '<http://www.opengis.net/def/crs/EPSG/0/14326> POINT(10 50)',
  'POLYGON((400000 5000000, 400001 5000000, 400000 5000001))',
  'POINT EMPTY',
  'POINT()',
  'POINT(10)',
  'Point (of no return)',
  '{"coordinates": [',
  '{"coordinates": []}',
  '<p>A mill.</p>',
  'east=10; north=50; units=m',
])('%s is nowhere', (text) => {
  expect(markOf(shapeOf(text))).toBeUndefined();
});
