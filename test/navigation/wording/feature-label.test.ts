import { featureLabel } from '../../support/english.ts';

test.each([
  ['a Album', 'Album'],
  ['a SoloArtist', 'Solo artist'],
  ['birthDate : ?', 'birth date'],
  ['birth : year : ?', 'year'],
  ['artist of ?', 'artist of'],
  ['hasMint of ?', 'mint of'],
  ['isCapitalOf of ?', 'capital'],
  ['knows of ?', 'known by'],
  ['writtenBy of ?', 'wrote'],
  ['locatedIn of ?', 'things located in it'],
  ['takesCourse of ?', 'things that take this course'],
  ['musicBy of ?', 'music by (inverse)'],
  ['hasReliabilityIndex : ?', 'reliability index'],
  ['isTheHeadOf : ?', 'head of'],
  ['isTaking : ?', 'is taking'],
  ['isFamilyFriendly : ?', 'is family friendly'],
  ['spouse with ?', 'spouse (either way)'],
  ['opt trans parent of ?', 'parent of (any depth)'],
  ['birth : place : in ?', 'in'],
  ['artist : The_Beatles', 'The Beatles'],
  ['name : "Zoë"@fr', 'Zoë'],
  ['artist : (Ann or Bob)', 'Ann or Bob'],
  ['father : ?X', 'X'],
  ['year : 1970 .. 1979', '1970 to 1979'],
  ['year : 1970 .. 1970', '1970'],
  ['date : during 1970 .. 1979', '1970 to 1979'],
  ['date : during < 1850-08', 'before 1850-08'],
  ['date : >= 1732-02-11', '1732-02-11 or later'],
  ['length : >= 600', '600 or more'],
  ['length : (>= 0.5 and < 1)', '0.5 to under 1'],
  ['not father : ?', 'has no father'],
  ['a man and father : Bob', 'man whose father is Bob'],
])('%s is labelled "%s"', (lisql, label) => {
  expect(featureLabel(lisql)).toBe(label);
});

test.each([
  ['inMuseum of ?', { 'inMuseum of': 'painting' }, 'paintings in this museum'],
  [
    'flowsInto of ?',
    { 'flowsInto of': 'river', 'flowsInto :': 'body of water' },
    'rivers that flow into this body of water',
  ],
  ['locatedIn of ?', { 'locatedIn of': 'body of water' }, 'bodies of water located in it'],
  ['writtenBy of ?', { 'writtenBy of': 'book', 'writtenBy :': 'person' }, 'books written by this person'],
  ['writtenBy of ?', { 'writtenBy of': 'book' }, 'wrote'],
  ['musicBy of ?', { 'musicBy of': 'film' }, 'films (music by)'],
])('%s, where the data says %j, is labelled "%s"', (lisql, kinds, label) => {
  expect(featureLabel(lisql, {}, kinds)).toBe(label);
});

test('a label that the data states is kept as it is written', () => {
  expect(featureLabel('a c', { c: 'YouTube channel' })).toBe('YouTube channel');
});
