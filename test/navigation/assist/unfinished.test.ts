import { focusNumber } from '../../../src/lisql/focus.ts';
import { slotBetween } from '../../../src/navigation/assist/slot.ts';
import { typedWordsAt } from '../../../src/navigation/assist/typed-word.ts';
import { closed } from '../../../src/navigation/assist/unfinished.ts';
import { NAMES, read, write } from '../../support/names.ts';

/** In these tests, `|` is the cursor. */
const wordsAt = (marked) => {
  const text = marked.replace('|', '');
  return typedWordsAt(text, marked.indexOf('|'), NAMES.prefixes).map(({ start, end, search }) => [
    text.slice(start, end),
    search,
  ]);
};

test.each([
  ['', '?'],
  ['a Album and', 'a Album'],
  ['track : (length : (5 or', 'track : length : (5 or ?)'],
  ['not (trans part', 'not trans part : ?'],
  ['spouse (source : "(" and year :', 'spouse (source : "(" and year : ?) : ?'],
])('"%s" is closed as %s', (text, query) => {
  expect(write(closed(text, read))).toBe(query);
});

test.each(['a', 'year : >=', 'name : "open', 'a Album)'])('"%s" cannot be closed', (text) => {
  expect(closed(text, read)).toBeUndefined();
});

test.each([
  ['|', [['', '']]],
  ['artist :|', [['', '']]],
  ['a Al|bum and ?', [['Album', 'Al']]],
  [
    'artist : night ow|',
    [
      ['ow', 'ow'],
      ['night ow', 'night ow'],
    ],
  ],
  ['name : "Zo|', [['"Zo', 'Zo']]],
  [
    'name : "Zo|e"@en and ?',
    [
      ['"Zoe"@en', 'Zo'],
      ['"Zo', 'Zo'],
    ],
  ],
  ['foaf:na|', [['foaf:na', 'na']]],
  [
    'foaf:|',
    [
      ['foaf:', ''],
      ['', ''],
    ],
  ],
  ['year:16|', [['16', '16']]],
  ['a <http://e.org/Al|', [['<http://e.org/Al', 'Al']]],
  ['father : ?|', [['?', '']]],
  ['date : 1971-0|', [['1971-0', '1971-0']]],
])('the word being typed in %s', (marked, readings) => {
  expect(wordsAt(marked)).toEqual(readings);
});

test.each([
  ['|', 'operand', 0],
  ['a Album and not (artist : |', 'operand', 4],
  ['track : an | and a Album', 'class', 2],
  ['a Album and | of Ann', 'property', 2],
  ['opt trans |', 'step', 0],
  ['| Ann', 'step', 0],
  ['year : 1600 .. |', 'bound', 1],
  ['date : during < |', 'bound', 1],
])('the slot in %s is one for the kind %s', (marked, kind, focus) => {
  const slot = slotBetween(...marked.split('|'), read);
  expect([slot.kind, focusNumber(slot)]).toEqual([kind, focus]);
});

test.each(['a Album |', 'called |', 'a Album and and |'])('no name can stand in %s', (marked) => {
  expect(slotBetween(...marked.split('|'), read)).toBeUndefined();
});
