import { FIXTURE } from '../support/files.ts';
import { runCli } from '../support/processes.ts';

test('a query that finds nothing prints its hints beside the output', async () => {
  const { code, stdout, stderr } = await runCli(['query', 'a Man and fahter : ?', FIXTURE, '--format', 'json']);
  expect([code, JSON.parse(stdout)]).toEqual([0, []]);
  expect(stderr).toContain(
    [
      'Hint: Nothing in the graph is of the class `Man`. Did you mean `a man`?',
      'Hint: Nothing in the graph has the property `fahter`. Did you mean `father`?',
      'This query has items: a man and father : ?',
    ].join('\n'),
  );
});
