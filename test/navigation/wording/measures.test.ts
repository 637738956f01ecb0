import { expect, test } from '@jest/globals';
import { english, featureLabel } from '../../support/english.ts';

const SENTENCES = `
  where count(locatedIn of [a Painting]) >= 50 | with at least 50 paintings
  where count(locatedIn of [a Painting and createdBy : Monet]) 2 .. 5 | with 2 to 5 paintings created by Monet
  where count(track : ?) = 0 | with no tracks
  where count(track : ?) > 1 | with more than 1 track
  not where count(track : ?) < 3 | that does not have fewer than 3 tracks
  where count(track : writer : ?) = 2 | with exactly 2 writers of its tracks
  where count(track : [length : > 300]) >= 2 | with at least 2 tracks whose length is more than 300
  where count(flowsInto of ?) > 2 | with more than 2 things that flow into it
  where count(spouse (a Source) : ?) > 2 | with more than 2 spouses according to a source
  artist : where count(member : ?) > 3 | that has an artist with more than 3 members
  where max(price : ?) > 10 | whose highest price is more than 10
  not where max(price : ?) > 10 | that is not such that its highest price is more than 10
  where sum(track : length : ?) / 60 > 7 | for which the total length of its tracks divided by 60 is more than 7
  where sum(track : ?, 2 * count(writer : ?)) 1 .. 2 | for which the sum of (2 times the number of its writers) over each of its tracks is between 1 and 2
  length : where max(?) 0 .. 49 | whose length is between 0 and 49
`;

test.each(
  SENTENCES.trim()
    .split('\n')
    .map((row) => row.split('|').map((cell) => cell.trim())),
)('%s', (condition, words) => {
  expect(english(`a T and ${condition}`)).toBe(`every T ${words}`);
});

test('a bar of a measure is labelled by its range', () => {
  const bars = [
    'where count(p : ?) 0 .. 4',
    'p : where max(?) >= 50',
    'where sum(p : ?) >= 1 and where sum(p : ?) < 2',
  ];
  expect(bars.map((bar) => featureLabel(bar))).toEqual(['0 to 4', '50 or more', '1 to under 2']);
});
