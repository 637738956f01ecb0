import { describeBothWays } from '../../support/both-ways.ts';
import { codeOf } from '../../support/gateways.ts';
import { useGateway } from '../../support/hooks.ts';
import { BOOKS } from './books.ts';

const COMPLETIONS = `query($lisql: String!, $at: Int, $first: Int! = 10) {
  completions(lisql: $lisql, at: $at, first: $first) { text start end label count { value } }
}`;

describeBothWays(BOOKS, (gateway) => {
  describe('words', () => {
    test('a sentence has English grammar, and values in the language of the client', async () => {
      const { sentence } = await gateway.place('a Novel and author : livesIn : lodz', 'sentence { text }', 0, {
        'accept-language': 'fr, pl',
      });
      expect(sentence.map(({ text }) => text).join('')).toBe('every novel that has an author that lives in Łódź');
    });

    test('a feature is labelled in the language that is asked for', async () => {
      const wordsOf = async (lisql) =>
        (await gateway.place('?', `feature(lisql: "${lisql}") { label via fr: label(languages: ["fr"]) }`)).feature;
      expect(await wordsOf('a Novel')).toEqual({ label: 'Novel', via: [], fr: 'Roman' });
      expect(await wordsOf('author of ?')).toEqual({ label: 'author of', via: ['author of'], fr: 'auteur (inverse)' });
      expect(await wordsOf('author : livesIn : lodz')).toEqual({
        label: 'Lodz',
        via: ['author', 'lives in'],
        fr: 'Lodz',
      });
    });
  });

  describe('suggestions', () => {
    const suggested = async (lisql, text, first = 10) => {
      const { suggestions } = await gateway.place(
        lisql,
        `suggestions(text: ${JSON.stringify(text)}, first: ${first}) { lisql count { value } }`,
      );
      return suggestions.map(({ lisql: feature, count }) => `${feature} ${count.value}`);
    };

    test.each([
      ['a Book', 'tide', ['tide 1', 'ebb 1', 'draft 1']],
      ['a Book', 'marlow sisters', ['author : sisters 2', 'moss 1']],
      ['a Book', 'roman', ['a Novel 2']],
      ['a Book', 'count', ['pageCount : ? 3']],
      ['a Book', 'INES BORKE', ['author : ines 1']],
      ['a Book', 'sea', ['genre : "Sea story"@en 2']],
      ['a foaf:Person', 'auth', ['author of ? 1']],
      ['a foaf:Person', 'tides', ['editor of ebb 1']],
      [
        '?',
        'otto q',
        [
          'otto 1',
          'editor : otto 1',
          'livesIn of otto 1',
          'rdf:type of otto 1',
          'rdfs:label of otto 1',
          'foaf:age of otto 1',
        ],
      ],
      ['a Novel', 'ines', []],
      ['a Atlas', 'tide', []],
      ['a Book', '  ', []],
    ])('at %s for "%s"', async (lisql, text, features) => {
      expect(await suggested(lisql, text)).toEqual(features);
    });

    test('put an item before the values that name it, and its details after other terms', async () => {
      expect(await suggested('?', 'marlow sis', 3)).toEqual(['sisters 1', 'author : sisters 2', 'moss 1']);
    });

    test('list an item that matches without its article, and put what leads only to literals last', async () => {
      expect(await suggested('?', 'marlow', 1)).toEqual(['sisters 1']);
      expect(await suggested('?', 'lodz', 3)).toEqual(['lodz 1', 'livesIn : lodz 3', 'rdfs:label of lodz 2']);
      expect((await suggested('?', 'l', 50)).indexOf('rdfs:label of lodz 2')).toBeGreaterThan(10);
    });

    test('are cut at first', async () => {
      expect(await suggested('a Book', 'tide', 1)).toEqual(['tide 1']);
    });
  });

  describe('completions', () => {
    /** `|` is the cursor, if that is not at the end. */
    const completed = async (marked, first = 10) => {
      const lisql = marked.replace('|', '');
      const at = marked.includes('|') ? marked.indexOf('|') : null;
      const { completions } = await gateway.data(COMPLETIONS, { lisql, at, first });
      return completions.map(({ text, start, end }) => lisql.slice(0, start) + text + lisql.slice(end));
    };

    test.each([
      ['a no', ['a Novel']],
      ['an At', []],
      ['a pers', ['a foaf:Person']],
      ['a foaf:', ['a foaf:Person']],
      ['a Book and boo', []],
      ['a Book and edi', ['a Book and editor : ']],
      ['a foaf:Person and edi', ['a foaf:Person and editor of ']],
      ['a Book and author :', ['a Book and author : sisters', 'a Book and author : ines']],
      ['a Book and author:ine', ['a Book and author: ines']],
      ['a Book and author : marlow si', ['a Book and author : sisters']],
      ['a Novel and author : ine', []],
      ['a Novel and not author : marl', []],
      ['a Book and not (author : marl', ['a Book and not (author : sisters']],
      ['author : ine| and a Novel', []],
      ['author : ine| and a Book', ['author : ines and a Book']],
      ['(edi|) and a Book', ['(editor : ?) and a Book']],
      ['a Book and | : otto', ['a Book and editor : otto']],
      ['genre : "se', ['genre : "Sea story"@en']],
      ['genre : "se|"', ['genre : "Sea story"@en']],
      ['pageCount : >= 3', ['pageCount : >= 320']],
      ['publishedOn : during 196', ['publishedOn : during 1961', 'publishedOn : during 1964']],
      ['a Novel an', ['a Novel and ']],
      ['author o', ['author of ', 'author or ']],
      ['(a Novel ', ['(a Novel and ', '(a Novel or ', '(a Novel )']],
      ['trans liv', ['trans livesIn : ', 'trans livesIn of ']],
      ['?X and author : author of ?', ['?X and author : author of ?X']],
      ['a Book and and ', []],
      ['a Book } and ', []],
    ])('of %s', async (marked, texts) => {
      const found = await completed(marked);
      expect(marked.endsWith(':') && texts.length > 1 ? found.slice(0, texts.length) : found).toEqual(texts);
    });

    test('have a label, and the count of the whole query', async () => {
      expect((await gateway.data(COMPLETIONS, { lisql: 'a Book and author : marl' })).completions).toEqual([
        { text: 'sisters', start: 20, end: 24, label: 'The Marlow Sisters', count: { value: 2 } },
      ]);
    });

    test('of an empty text are the commonest classes', async () => {
      expect(await completed('', 1)).toEqual(['a Book']);
    });
  });

  describe('hints', () => {
    const hintsOf = async (lisql, focus = 0) =>
      (await gateway.place(lisql, 'hints { message focus target { lisql focus } }', focus)).hints;

    test.each([
      ['a book', 'a Book', 'Nothing in the graph is of the class `book`. Did you mean `a Book`?'],
      ['a Novels', 'a Novel', expect.any(String)],
      ['a Roman', 'a Novel', expect.any(String)],
      ['a Person', 'a foaf:Person', expect.any(String)],
      ['a schema:Book', 'a Book', expect.any(String)],
      [
        'a Book and auhtor : ines',
        'a Book and author : ines',
        'Nothing in the graph has the property `auhtor`. Did you mean `author`?',
      ],
      ['page_count : ?', 'pageCount : ?', expect.any(String)],
      ['author : sistres', 'author : sisters', 'The graph has nothing named `sistres`. Did you mean `sisters`?'],
      ['editor : OttoQuill', 'editor : otto', expect.any(String)],
      ['a editor', 'editor of ?', '`editor` is a property, not a class. Did you mean `editor of ?`?'],
      ['a Book and a editor', 'a Book and editor : ?', expect.any(String)],
      ['a Book and editor', 'a Book and editor : ?', '`editor` is a property, not a value. Did you mean `editor : ?`?'],
      ['Novel : ?', 'a Novel', '`Novel` is a class, not a property. Did you mean `a Novel`?'],
      [
        'author : Collective',
        'author : a Collective',
        '`Collective` alone stands for the class itself, not for what has it. Did you mean `a Collective`?',
      ],
      ['author : a ines', 'author : ines', expect.any(String)],
      [
        'a Book and author of ines',
        'a Book and author : ines',
        '`author of` finds nothing here, as the property runs the other way. Did you mean `author :`?',
      ],
      ['editor : ebb', 'editor of ebb', expect.any(String)],
      ['publishedOn : 1980 .. 1989', 'publishedOn : during 1980 .. 1989', expect.any(String)],
      [
        'publishedOn : 1960 .. 1969',
        'publishedOn : during 1960 .. 1969',
        '`1960 .. 1969` takes numbers and years, and leaves out the dates among the values. Did you mean `during 1960 .. 1969`?',
      ],
      ['publishedOn : 1964', 'publishedOn : during 1964', expect.any(String)],
      [
        'pageCount : during 90 .. 100',
        'pageCount : 90 .. 100',
        'The values of `pageCount` are not dates or years; one is `210`. Did you mean `90 .. 100`?',
      ],
      ['pageCount : "96"', 'pageCount : 96', expect.any(String)],
      ['shelf : 12', 'shelf : "12"', expect.any(String)],
      [
        'genre : "sea story"',
        'genre : "Sea story"@en',
        'No value of `genre` fits `"sea story"` as it is written. Did you mean `"Sea story"@en`?',
      ],
      ['editor : "Otto Quill"', 'editor : otto', expect.any(String)],
      ['editor : match "quill"', 'editor : called "quill"', expect.any(String)],
      ['a Book and not a novel', 'a Book and not a Novel', expect.any(String)],
      ['author : (ines or Sisters)', 'author : (ines or sisters)', expect.any(String)],
    ])('%s was meant as %s', async (lisql, meant, message) => {
      expect(await hintsOf(lisql)).toEqual([
        { message, focus: expect.any(Number), target: { lisql: meant, focus: 0 } },
      ]);
    });

    test('several slips are mended together, and the focus stays', async () => {
      const target = { lisql: 'a Book and author : ines', focus: 3 };
      expect(await hintsOf('a book and Author of Ines', 3)).toMatchObject(
        [1, 2, 2, 3].map((focus) => ({ focus, target })),
      );
    });

    test.each([
      ['a Zeppelin', 'Nothing in the graph is of the class `Zeppelin`.'],
      ['a Atlas', 'Nothing in the graph is of the class `Atlas`.'],
      ['editor : > 5', 'The values of `editor` are not numbers; one is `otto`.'],
      ['a novel and author : ines', 'Nothing in the graph is of the class `novel`. Did you mean `a Novel`?'],
    ])('%s has a hint that leads nowhere', async (lisql, message) => {
      expect(await hintsOf(lisql)).toMatchObject([{ message, target: null }]);
    });

    test.each([
      '?',
      'a Book',
      'Novel',
      'a Book and not editor : ?',
      'a Novel and author : ines',
      'pageCount : > 5000',
      'pageCount : 97',
      'genre : "Crime"',
    ])('%s has no slip', async (lisql) => {
      expect(await hintsOf(lisql)).toEqual([]);
    });
  });
});

describe('a value too long for a query', () => {
  const gateway = useGateway(`:a :note "tide ${'x'.repeat(100)}" , "tides" .`, { limits: { lisqlLength: 40 } });

  test('is neither suggested nor completed', async () => {
    expect(
      await gateway.data(
        '{ place(lisql: "note : ?") { suggestions(text: "tide") { lisql } } completions(lisql: "note : tide") { text } }',
      ),
    ).toEqual({
      place: { suggestions: [{ lisql: 'note : "tides"' }] },
      completions: [{ text: '"tides"' }],
    });
  });
});

describe('a bad argument', () => {
  const gateway = useGateway(BOOKS, { limits: { lisqlLength: 100, pageSize: 50 } });

  test.each([
    ['completions(lisql: "a B", at: 4) { text }', 'BAD_ARGUMENT', '"at"'],
    ['completions(lisql: "a B", at: -1) { text }', 'BAD_ARGUMENT', '"at"'],
    ['completions(lisql: "a B", first: -1) { text }', 'BAD_ARGUMENT', '"first"'],
    ['completions(lisql: "a B", first: 51) { text }', 'LIMIT', '"first"'],
    [`completions(lisql: "${'x'.repeat(101)}") { text }`, 'LIMIT', '101 characters'],
    ['place { suggestions(text: "a", first: -1) { lisql } }', 'BAD_ARGUMENT', '"first"'],
    ['place { suggestions(text: "a", first: 51) { lisql } }', 'LIMIT', '"first"'],
    [`place { suggestions(text: "${[...Array(21).keys()].join(' ')}") { lisql } }`, 'LIMIT', '20 words'],
  ])('%s', async (selection, code, words) => {
    const answer = await gateway.ask(`{ ${selection} }`);
    expect([codeOf(answer), answer.errors[0].message]).toEqual([code, expect.stringContaining(words)]);
  });
});
