// The costliest requests that the default limits allow, one of each kind, for the generated catalogue.
import { createHash } from 'node:crypto';
import { getIntrospectionQuery } from 'graphql';

const BODY_BYTES = 990_000;
const times = (count, part, separator = ' ') => Array.from({ length: count }, (_, i) => part(i)).join(separator);
const place = (lisql, selection) => `{ place(lisql: ${JSON.stringify(lisql)}) { ${selection} } }`;

/** Each takes a number that it has not had before, so that no cache can answer, and gives the body of a request. */
export const COSTLY_REQUESTS = {
  'A megabyte of comments': (n) => ({
    query: `${place('?', 'lisql')} # ${n}\n${`#${'x'.repeat(195)}\n`.repeat(4900)}`,
  }),
  'A megabyte of JSON objects': (n) => ({
    query: place('?', 'lisql'),
    extensions: { n, padding: Array(BODY_BYTES / 3).fill({}) },
  }),
  'New persisted queries': (n) => {
    const query = `${place('?', 'lisql')} # ${n} ${'x'.repeat(90_000)}`;
    const sha256Hash = createHash('sha256').update(query).digest('hex');
    return { query, extensions: { persistedQuery: { version: 1, sha256Hash } } };
  },
  'Slow to validate': (n) => ({
    query: `${place(
      '?',
      times(300, () => '... { items(first: 0) { complete } }'),
    )} # ${n}`,
  }),
  Introspection: (n) => ({ query: `${getIntrospectionQuery()} # ${n}` }),
  '450,000 fields': (n) => ({
    query: place('a Work', `items(first: 5000, offset: ${n}) { nodes { ${times(90, (i) => `f${i}: label`)} } }`),
  }),
  'Statistics for 5,000 rows': (n) => ({
    query: place(
      'a Person',
      `items(first: 5000, offset: ${n}) { nodes { statistics(of: "author of year : ?") { mean } } }`,
    ),
  }),
  '100,000 errors': (n) => ({
    query: place(
      'a Work',
      `items(first: 5000, offset: ${n}) { nodes { ${times(20, (i) => `f${i}: values(feature: "(") { lisql }`)} } }`,
    ),
  }),
  '200 long queries': (n) => ({
    query: `query($q: String!) { ${times(200, (i) => `p${i}: place(lisql: $q) { lisql count { value } }`)} }`,
    variables: { q: times(700, (i) => `author : Person${n + i}`, ' or ') },
  }),
  '500 steps': (n) => ({
    query: 'query($steps: [TransformationInput!]) { place(lisql: "a Work", steps: $steps) { count { value } } }',
    variables: {
      steps: Array.from({ length: 500 }, (_, i) => ({ kind: 'AND', feature: `not author : Person${n + i}` })),
    },
  }),
  'Links of a long query': (n) => ({
    query: place(
      times(150, (i) => `not cites : Work${n + i}`, ' and '),
      'links { target { count { value } } } path { kind } sentence { text } hints { message }',
    ),
  }),
  'Variables over all works': (n) => ({
    query: place(
      `year : ?X and topic : topic of (year : not ?X and language : language of (not year : ?X and not Work${n}))`,
      'count { value }',
    ),
  }),
  'Regular expressions': (n) => ({
    query: place(
      times(20, (i) => `match "(a|b|[0-9]+)*${n + i}(k|r)+$"`, ' or '),
      'count { value }',
    ),
  }),
  'Sorting in new languages': (n) => ({
    query: place('?', 'items(orderBy: LABEL, offset: 50000) { nodes { label } }'),
    acceptLanguage: times(20, (i) => `x-${n + i}`, ','),
  }),
  Suggestions: (n) => ({
    query: place(
      '?',
      times(100, (i) => `s${i}: suggestions(text: "o ${(n + i) % 1000}") { lisql }`),
    ),
  }),
};
