import { expect, test } from '@jest/globals';
import { describeBothWays } from '../../support/both-ways.ts';
import { BOOKS } from './books.ts';

const COMPLETIONS =
  'query($lisql: String!, $at: Int) { completions(lisql: $lisql, at: $at) { text start end count { value } } }';

describeBothWays(BOOKS, (gateway) => {
  test.each([
    ['a Book and where count(auhtor : ?) > 0', 'a Book and where count(author : ?) > 0'],
    ['a Book and where count(auhtor : ?) = 0 or a Novel', 'a Book and where count(author : ?) = 0 or a Novel'],
    ['where 2 * count(editor : ?) < max(page_count : ?)', 'where 2 * count(editor : ?) < max(pageCount : ?)'],
    ['where sum(auhtor of ?, max(pagecount : ?)) > 500', 'where sum(author of ?, max(pageCount : ?)) > 500'],
    ['where count(author of [a novel]) = 2', 'where count(author of [a Novel]) = 2'],
    [
      'where count(author of [where count(edtior : ?) = 1]) = 1',
      'where count(author of [where count(editor : ?) = 1]) = 1',
    ],
    ['where count(Novel : ?) = 1', 'where count([a Novel]) = 1'],
    ['a Book and where count(author of ?) > 0', 'a Book and where count(author : ?) > 0'],
  ])('the slip in %s is mended', async (lisql, meant) => {
    const { hints } = await gateway.place(lisql, 'hints { target { lisql } }');
    expect(new Set(hints.map(({ target }) => target?.lisql))).toEqual(new Set([meant]));
  });

  test('a hint points at the where, and a sound where has none', async () => {
    const hintsOf = async (lisql) => (await gateway.place(lisql, 'hints { focus message }')).hints;
    expect(await hintsOf('a Book and where count(edtior : ?) = 0')).toEqual([
      { focus: 2, message: 'Nothing in the graph has the property `edtior`. Did you mean `editor`?' },
    ]);
    expect(await hintsOf('a Book and where count(editor : ?) = 0')).toEqual([]);
    expect(await hintsOf('a Book and where count(editor : ?) > 5')).toEqual([]);
  });

  /** `|` is the cursor, if that is not at the end. */
  async function completed(marked) {
    const lisql = marked.replace('|', '');
    const { completions } = await gateway.data(COMPLETIONS, {
      lisql,
      at: marked.includes('|') ? marked.indexOf('|') : null,
    });
    return completions.map(({ text, start, end, count }) => [
      lisql.slice(0, start) + text + lisql.slice(end),
      count.value,
    ]);
  }

  test.each([
    ['a Book and wh', 'a Book and where count(', 4],
    ['a Book and where ', 'a Book and where count(', 4],
    ['a Book and where su', 'a Book and where sum(', 4],
    ['a Book and where count(edi', 'a Book and where count(editor : ', 1],
    ['a Book and where count(editor : ', 'a Book and where count(editor : ?)', 1],
    ['a Book and where count(editor : ?) ', 'a Book and where count(editor : ?) >= ', 1],
    ['a Book and where mean(author : ag', 'a Book and where mean(author : foaf:age : ', 1],
    ['a Book and where count(editor : ?) < ma', 'a Book and where count(editor : ?) < max(', 4],
    ['a Book and where 1 < (2 + max(pag', 'a Book and where 1 < (2 + max(pageCount : ', 3],
    ['where count(author of [a No', 'where count(author of [a Novel', 1],
    ['where count(author of [a Novel ', 'where count(author of [a Novel ]', 1],
    ['where sum(author of ?, count(edi', 'where sum(author of ?, count(editor : ', 1],
    ['a Book and where count(edi|) = 0', 'a Book and where count(editor : ?) = 0', 3],
    ['where count(author of ?) > 1 and a Coll', 'where count(author of ?) > 1 and a Collective', 1],
    ['where count(author of ?) > 1 an', 'where count(author of ?) > 1 and ', 1],
  ])('the first completion of %s', async (marked, text, count) => {
    expect((await completed(marked))[0]).toEqual([text, count]);
  });

  test('a chain in a statistic goes on with properties, and values wait for a mark', async () => {
    const endingsOf = async (lisql) => (await completed(lisql)).map(([text]) => text.slice(lisql.length));
    expect(await endingsOf('where count(author : ')).toContain('livesIn : ');
    expect(await endingsOf('where count(author : ')).not.toContain('sisters');
    expect(await endingsOf('where count(author : [')).toContain('sisters');
  });

  test.each([
    'a Book and where count(livesI',
    'a Book and where count(edi|) > 1',
    'where count(author of ?) > 1 and a foaf:Pers',
  ])('%s has no completion, as none would lead to items', async (marked) =>
    expect(await completed(marked)).toEqual([]),
  );
});
