// What people might type to find an item that they know.
import { randomFrom } from './graph.ts';

const MAX_WORDS = 8;
const isLong = (word) => /^\p{L}{6,}$/u.test(word);

/** The words with the first one that fits changed; undefined if none fits. */
function withOne(words, fits, change) {
  const at = words.findIndex(fits);
  return at < 0 ? undefined : words.with(at, change(words[at])).join(' ');
}

const swapped = (word, at) => word.slice(0, at) + word[at + 1] + word[at] + word.slice(at + 2);

/** Each makes a text from the words of a record's name, or nothing if it does not apply. */
const KINDS = {
  exact: ({ words }) => words.join(' '),
  unfinished: ({ words }) => words.length > 1 && isLong(words.at(-1)) && words.join(' ').slice(0, -2),
  typo: ({ words, below }) => withOne(words, isLong, (word) => swapped(word, 1 + below(word.length - 2))),
  'no punctuation': ({ words }) =>
    /['.]\p{L}|-/u.test(words.join(' ')) && words.join(' ').replace(/['.]/g, '').replaceAll('-', ' '),
  reversed: ({ words }) => words.length > 1 && words.toReversed().join(' '),
  singular: ({ words }) =>
    withOne(
      words,
      (word) => isLong(word) && /[^isu]s$/.test(word),
      (word) => word.replace(/ies$/, 'ys').slice(0, -1),
    ),
  joined: ({ words }) => words.length === 2 && words.every((word) => /^\p{L}+$/u.test(word)) && words.join(''),
  'with a link': ({ words, record, below }) => {
    const link = record.links[below(record.links.length)];
    return link && [...words, ...link.toLowerCase().split(' ').slice(0, 2)].join(' ');
  },
  request: ({ words }) => `find ${words.join(' ')}`,
};

/** Up to `count` texts of each kind, each with the name that it was made from. */
export function textsFor(records, count) {
  const random = randomFrom(20);
  const below = (limit) => Math.floor(random() * limit);
  return Object.entries(KINDS).flatMap(([kind, make]) => {
    const texts = Array.from({ length: 50 * count }, () => records[below(records.length)]).flatMap((record) => {
      const words = record.name.toLowerCase().split(/\s+/);
      const text = words.length <= MAX_WORDS && make({ words, record, below });
      return text ? { kind, text, name: record.name } : [];
    });
    return texts.slice(0, count);
  });
}
