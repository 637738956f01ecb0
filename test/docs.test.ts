import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { FILE_FLAGS, GRAPH_FLAGS, nameOf, REMOTE_FLAGS, SERVER_FLAGS } from '../src/cli/flags.ts';
import { settingsSchema } from '../src/config/settings.ts';
import { transform } from '../src/index.ts';
import { connect, overHttp } from './support/assistant.ts';
import { describeBothWays } from './support/both-ways.ts';
import { useGateway } from './support/hooks.ts';
import { run } from './support/processes.ts';

const gateway = useGateway();
const FLAGS = [FILE_FLAGS, GRAPH_FLAGS, REMOTE_FLAGS, SERVER_FLAGS].flat();
const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const GUIDES = PAGES.filter((page) => page.startsWith('docs/guides/'));
const find = (page, pattern) => [...readFileSync(page, 'utf8').matchAll(pattern)].map((match) => match.slice(1));

const json = (caption) => `(?:\\s*${caption}\\s*\`{3}json\\n([^\`]*)\`{3})?`;
/** An operation, then perhaps its variables under that word, then perhaps the whole response. */
const GRAPHQL_EXAMPLE = new RegExp(`\`{3}graphql\\n([^\`]*)\`{3}${json('Variables:')}${json('(?:Answer:)?')}`, 'g');
const CURL_EXAMPLE = new RegExp(`\`{3}sh\\ncurl [^\`]*-d '([^']*)'\\n\`{3}${json('(?:Answer:)?')}`, 'g');

/** These need the installed package, whose tests run them. */
const WITH_OWN_PROGRAMS = ['docs/recipes.md', 'docs/instantsearch.md'];

const examplesOf = (page) => [
  ...find(page, GRAPHQL_EXAMPLE).map(([query, variables = '{}', answer]) => [
    page,
    { query, variables: JSON.parse(variables) },
    answer,
  ]),
  ...find(page, CURL_EXAMPLE).map(([body, answer]) => [page, JSON.parse(body), answer]),
];

function testExamples(pages, served) {
  test.each(pages.flatMap(examplesOf))(
    'example %# in %s runs, and gives the answer shown',
    async (_, { query, variables }, answer) => {
      const data = await served.data(query, variables);
      expect({ data }).toEqual(answer === undefined ? { data: expect.any(Object) } : JSON.parse(answer));
    },
  );
}

const REFERENCE = PAGES.filter((page) => !(GUIDES.includes(page) || WITH_OWN_PROGRAMS.includes(page)));
describeBothWays(undefined, (either) => testExamples(REFERENCE, either));

describe('the guides', () => {
  const books = useGateway(undefined, { files: ['examples/search-page/books.ttl'], warm: 'on' });
  testExamples(GUIDES, books);

  test('the queries on the books find what is said', async () => {
    const counts = [];
    for (const [lisql] of find('docs/guides/files.md', /^\| `([^`]+)` \|/gm))
      counts.push((await books.place(lisql, 'count { value }')).count.value);
    expect(counts).toEqual([expect.any(Number), 10, 4, 6, 6, 2, 6, 8]);
  });

  test('an assistant gets the rows shown', async () => {
    const [[input, rows]] = find('docs/guides/assistant.md', /```json\n(\{ "lisql".*?)```.*?```text\n(.*?)\n```/gs);
    const { client, call } = await connect(overHttp(books));
    expect(await call('table', JSON.parse(input)).finally(() => client.close())).toContain(rows);
  });

  test.each(GUIDES)('%s names only flags that exist', (page) => {
    const known = ['--output', ...FLAGS.map(nameOf)];
    const named = find(page, /[ `"](--[a-z-]+[a-z])/g).flat();
    expect(named.filter((flag) => !known.includes(flag))).toEqual([]);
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
  for (const flag of FLAGS) expect(page).toMatch(new RegExp(`\`${nameOf(flag)}\\b.*\`${flag.key}\``));
  for (const [name, value] of Object.entries(settingsSchema.parse({}).limits))
    expect(page).toContain(`| \`${name}\` | ${value.toLocaleString('en')} |`);
  expect(settingsSchema.safeParse(JSON.parse(find('docs/configuration.md', /```json\n(.*?)```/gs)[0][0])).success).toBe(
    true,
  );
});

/** As GitHub makes them from the headings. */
const anchorsOf = (page) =>
  find(page, /^#+ (.*)$/gm).map(([heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const broken = find(page, /\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g).filter(([path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test.each(['docs/architecture.md', 'docs/contributing.md'])('the files that %s names exist', (page) => {
  const paths = find(page, /`([\w-]+\/[\w./-]*(?:\/|\.tsx?))`/g).flat();
  expect(paths.filter((path) => !(existsSync(path) || existsSync(`src/${path}`)))).toEqual([]);
});
