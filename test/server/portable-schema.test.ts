import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { describe, expect, test } from '@jest/globals';
import { createYoga } from 'graphql-yoga';
import { PREFIXES } from '../support/files.ts';
import { codeOf, post } from '../support/gateways.ts';
import { useFolder } from '../support/hooks.ts';
import { useLibrary } from '../support/library.ts';

const { open, serve, keep } = useLibrary();
const folder = useFolder();
const times = (count, part) => Array.from({ length: count }, (_, i) => part(i)).join(' ');
const DATA = `${PREFIXES} :hat a :Hat ; rdfs:label "Hat"@en , "Hut"@de . ${times(1500, (i) => `:t${i} a :Thing .`)}`;

const SERVERS = {
  Yoga: async (schema) => `${await serve(createYoga({ schema, logging: false }))}/graphql`,
  async 'Apollo Server'(schema) {
    const server = new ApolloServer({ schema, stopOnTerminationSignals: false });
    const listen = { port: 0, host: '127.0.0.1' };
    const { url } = await startStandaloneServer(server, { listen, context: async ({ req }) => ({ req }) });
    keep({ close: () => server.stop() });
    return url;
  },
};

describe.each(Object.keys(SERVERS))('in %s', (name) => {
  const start = async (options = {}) =>
    SERVERS[name]((await open({ files: [folder.write('data.ttl', DATA)], ...options })).schema);

  test('errors keep their message, code and details', async () => {
    const url = await start();
    const { errors } = await post(url, '{ place(lisql: "a and") { lisql } }');
    expect(errors[0]).toMatchObject({
      message: expect.stringMatching(/^Expected/),
      path: ['place'],
      extensions: { code: 'SYNTAX', line: 1 },
    });
    const deadEnd = 'mutation { transform(lisql: "a Hat", steps: [{ kind: AND, feature: "a Thing" }]) { lisql } }';
    expect(codeOf(await post(url, deadEnd))).toBe('DEAD_END');
  });

  test('each request has its own language', async () => {
    const url = await start();
    const labelIn = async (language) => {
      const headers = { 'accept-language': language };
      const { data } = await post(url, '{ place(lisql: "a Hat") { items { nodes { label } } } }', {}, headers);
      return data.place.items.nodes[0].label;
    };
    expect(await Promise.all(['de', 'en', 'fr, de;q=0.5'].map(labelIn))).toEqual(['Hut', 'Hat', 'Hut']);
  });

  test('the limits on operations hold', async () => {
    const url = await start({ limits: { cost: 20_000 } });
    const selections = [
      times(201, (i) => `a${i}: lisql`),
      `${'links { target { '.repeat(11)} lisql ${'} } '.repeat(11)}`,
      'items(first: 5001) { complete }',
      `items { nodes { label(languages: [${times(51, () => '"de"')}]) } }`,
      `items(first: 1500) { nodes { ${times(20, (i) => `a${i}: lisql`)} } }`,
    ];
    for (const selection of selections)
      expect(codeOf(await post(url, `{ place(lisql: "a Thing") { ${selection} } }`))).toBe('LIMIT');
  });

  test('a long list comes whole', async () => {
    const { data } = await post(
      await start(),
      '{ place(lisql: "a Thing") { items(first: 1500) { nodes { lisql } } } }',
    );
    expect(new Set(data.place.items.nodes.map(({ lisql }) => lisql)).size).toBe(1500);
  });
});
