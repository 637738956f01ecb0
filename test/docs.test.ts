import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@jest/globals';
import { FILE_FLAGS, GRAPH_FLAGS, nameOf, REMOTE_FLAGS, SERVER_FLAGS } from '../src/cli/flags.ts';
import { settingsSchema } from '../src/config/settings.ts';
import { transform } from '../src/index.ts';
import { describeBothWays } from './support/both-ways.ts';
import { useGateway } from './support/hooks.ts';
import { run } from './support/processes.ts';

const gateway = useGateway();
const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const find = (page, pattern) => [...readFileSync(page, 'utf8').matchAll(pattern)].map((match) => match.slice(1));

const json = (caption) => `(?:\\s*${caption}\\s*\`{3}json\\n([^\`]*)\`{3})?`;
/** An operation, then perhaps its variables under that word, then perhaps the whole response. */
const GRAPHQL_EXAMPLE = new RegExp(`\`{3}graphql\\n([^\`]*)\`{3}${json('Variables:')}${json('(?:Answer:)?')}`, 'g');
const CURL_EXAMPLE = new RegExp(`\`{3}sh\\ncurl [^\`]*-d '([^']*)'\\n\`{3}${json('(?:Answer:)?')}`, 'g');

/** These bring their own data, and the tests of the installed package run them. */
const WITH_OWN_DATA = ['docs/tutorial.md', 'docs/recipes.md', 'docs/instantsearch.md'];

const EXAMPLES = PAGES.filter((page) => !WITH_OWN_DATA.includes(page)).flatMap((page) => [
  ...find(page, GRAPHQL_EXAMPLE).map(([query, variables = '{}', answer]) => [
    page,
    { query, variables: JSON.parse(variables) },
    answer,
  ]),
  ...find(page, CURL_EXAMPLE).map(([body, answer]) => [page, JSON.parse(body), answer]),
]);

describeBothWays(undefined, (either) => {
  test.each(EXAMPLES)('example %# in %s runs, and gives the answer shown', async (_, { query, variables }, answer) => {
    const data = await either.data(query, variables);
    expect({ data }).toEqual(answer === undefined ? { data: expect.any(Object) } : JSON.parse(answer));
  });
});

test('the LISQL examples are canonical, and have answers', async () => {
  const forms = find('docs/lisql.md', /(?<=## Forms.*)^\|[^\n]+\|[^\n]+\| `([^`]+)` \|$/gms).flat();
  expect(forms.length).toBeGreaterThan(12);
  for (const lisql of [...forms, ...find('docs/lisql.md', /^\| `([^`]+ \?X[^`]*)` \|/gm).flat()]) {
    expect(await gateway.place(lisql, 'lisql items(first: 1) { nodes { kind } }')).toEqual({
      lisql,
      items: { nodes: [expect.anything()] },
    });
  }
});

test('the steps of the ticking example give the queries shown', async () => {
  const rows = find('docs/lisql.md', /^\| `((?:UN)?TICK) ([^`]+)` \| `([^`]+)` \|$/gm);
  expect(rows).toHaveLength(4);
  let place = { lisql: 'a man', focus: 0 };
  for (const [kind, feature, result] of rows) {
    place = transform(place, [{ kind, feature }], { namespace: 'http://example.org/genealogy#' });
    expect(place.lisql).toBe(result);
  }
});

test('the library example runs', async () => {
  const [[source]] = find('docs/api.md', /```js\n(.*?)```/gs);
  const { stdout } = await run(process.execPath, ['--input-type=module', '--eval', source]);
  expect(stdout).toMatch(/^\{ lisql: 'a man and father : \?', focus: 3 \} SELECT/);
});

test('every flag, setting and limit is described', () => {
  const page = readFileSync('docs/configuration.md', 'utf8');
  for (const flag of [FILE_FLAGS, GRAPH_FLAGS, REMOTE_FLAGS, SERVER_FLAGS].flat())
    expect(page).toMatch(new RegExp(`\`${nameOf(flag)}\\b.*\`${flag.key}\``));
  for (const [name, value] of Object.entries(settingsSchema.parse({}).limits))
    expect(page).toContain(`| \`${name}\` | ${value.toLocaleString('en')} |`);
  expect(settingsSchema.safeParse(JSON.parse(find('docs/configuration.md', /```json\n(.*?)```/gs)[0][0])).success).toBe(
    true,
  );
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = find(page, /\]\((?!https?:)([^)#]+)/g).map(([target]) => join(dirname(page), target));
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
