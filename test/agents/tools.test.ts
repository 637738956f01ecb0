import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { connect, overHttp } from '../support/assistant.ts';
import { describeBothWays } from '../support/both-ways.ts';

const ALBUMS = `
:dawn a :Album ; :label :north ; :track :t1 , :t2 , :t3 .
:lane a :Album ; :label :north ; :track :t1 .
:tide a :Album ; :label :south ; :track :t4 .
:void a :Album ; :label :south .
:t1 :length 120 . :t2 :length 120 . :t3 :length 60 . :t4 :length 330 .`;
const MINUTES = 'sum(track : length : ?) / 60';

describeBothWays(ALBUMS, (gateway) => {
  const assistant = {};
  beforeAll(async () => Object.assign(assistant, await connect(overHttp(gateway))));
  afterAll(() => assistant.client?.close());
  const table = (input) => assistant.call('table', { lisql: 'a Album', ...input });

  test('a measure is a column and a sort key', async () => {
    const text = await table({ columns: [MINUTES, 'count(track : ?)'], sortBy: [`-${MINUTES}`] });
    expect(text).toContain('tide | 5.5 | 1\ndawn | 5 | 3\nlane | 2 | 1\nvoid |  | 0');
  });

  test("a group's columns are over its items", async () => {
    const text = await table({ groupBy: 'label', columns: [MINUTES, 'track'], sortBy: [`-${MINUTES}`] });
    expect(text).toMatch(/south \| 2 \| 5\.5 \| t4\nnorth \| 2 \| 5 \| t1\W+t2\W+t3/);
  });

  test('a page says how to get the next', async () => {
    expect(await table({ first: 1, offset: 1 })).toMatch(/lane\n… Rows 2 to 2 of 4\. .*`offset` to 2/);
  });

  test('an open measure has its figures, and bars that are queries', async () => {
    const text = await assistant.call('explore', { lisql: 'a Album', open: ['count(track : ?)'] });
    expect(text).toContain('4 items have one, min 0, max 3, mean 1.25, sum 5');
    expect(text).toContain('where count(track : ?) 1 .. 1 | 2');
  });

  test('a slip in a measure is told, and in a query is mended', async () => {
    expect(await table({ columns: ['count(trakc : ?)'] })).toMatch(/^Warning: .*`trakc`.*`track`/);
    expect(await table({ lisql: 'a Album and where count(trakc : ?) > 1' })).toContain(
      'a Album and where count(track : ?) > 1',
    );
    await expect(table({ columns: ['avg(track : length : ?)'] })).rejects.toThrow(/SYNTAX.*count, sum, mean/);
  });
});
