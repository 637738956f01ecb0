import { expect, test } from '@jest/globals';
import { otherHostOf, sourcesOf } from '../../src/explorer/pictures/sources.ts';

const COMMONS = 'commons.wikimedia.org/wiki';
const UPLOAD = 'https://upload.wikimedia.org/wikipedia/commons';
const IIIF = 'https://pictures.example.org/iiif/7';

test.each([
  [
    `http://${COMMONS}/Special:FilePath/Low%20Tide.jpg`,
    [`https://${COMMONS}/Special:FilePath/Low%20Tide.jpg?width=330`],
  ],
  [`http://${COMMONS}/Special:FilePath/A.jpg?width=300`, [`https://${COMMONS}/Special:FilePath/A.jpg?width=330`]],
  [`https://${COMMONS}/File:A.jpg`, [`https://${COMMONS}/Special:FilePath/A.jpg?width=330`]],
  [`${UPLOAD}/a/ab/A.jpg`, [`${UPLOAD}/thumb/a/ab/A.jpg/330px-A.jpg`, `${UPLOAD}/a/ab/A.jpg`]],
  [`${IIIF}/full/max/0/default.jpg`, [`${IIIF}/full/330,/0/default.jpg`, `${IIIF}/full/max/0/default.jpg`]],
  [`${IIIF}/info.json`, [`${IIIF}/full/330,/0/default.jpg`]],
  ['https://pictures.example.org/a.png', ['https://pictures.example.org/a.png']],
  ['https://lisql-gateway.invalid/demo-covers.svg#Estuary', ['demo-covers.svg#Estuary']],
  ['https://lisql-gateway.invalid/graphql', []],
  ['javascript:alert(1)', []],
  ['https://', []],
])('a card of %s tries %j', (url, sources) => {
  expect(sourcesOf(url, 'card')).toEqual(sources);
});

test("only the page's own origin is no other host", () => {
  const sources = ['demo-covers.svg', 'https://example.org/a.png', 'https://example.org:8443/a.png'];
  const hosts = sources.map((source) => otherHostOf(source, 'https://example.org/explore/'));
  expect(hosts).toEqual([undefined, undefined, 'example.org:8443']);
});
