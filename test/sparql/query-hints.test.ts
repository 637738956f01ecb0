import { expect, test } from '@jest/globals';
import sparqljs from 'sparqljs';
import { resolveSettings } from '../../src/config/resolve.ts';
import { withRemote } from '../../src/dataset/connection/connect.ts';
import { takesHints } from '../../src/endpoint/survey.ts';
import { toText } from '../../src/sparql/ast/text.ts';
import { withHints } from '../../src/sparql/dialects/query-hints.ts';
import { FakeEndpoint } from '../support/fake-endpoint.ts';

/** The names of the hints that the patterns get, in order. */
function hintsFor(patterns) {
  const query = new sparqljs.Parser().parse(`PREFIX : <urn:x:> SELECT ?a WHERE { ${patterns} }`);
  return toText(withHints(query)).match(/optimizer|pipelinedHashJoin/g) ?? [];
}

test.each([
  ['?a :p ?b . { ?b :q ?c } UNION { ?b :r ?c }', []],
  ['{ ?a :q ?c } UNION { ?a :r ?c } ?a :p ?b', []],
  ['?a :p ?b . { SELECT ?b { ?b :q ?c } LIMIT 5 }', []],
  ['{ SELECT ?b { ?b :q ?c } LIMIT 5 } ?a :p ?b', ['optimizer']],
  ['{ ?a :q ?c FILTER(?c > 1) } UNION { ?a :r ?c } ?a :p ?b', ['optimizer']],
  ['{ { SELECT ?b { ?b :q ?c } } ?a :p ?b } BIND(?a AS ?d)', ['optimizer', 'optimizer']],
  ['?a :p+ :b', ['pipelinedHashJoin']],
  ['?a :q ?b MINUS { ?b :p ?c FILTER(?c > 1) }', []],
  ['{ SELECT ?b { ?b :q ?c } } ?a :p ?b MINUS { ?a :r ?d }', ['optimizer']],
  ['?a :p ?b { VALUES ?c { :x } } UNION { ?b :q ?c } MINUS { ?c :r ?d }', ['pipelinedHashJoin']],
  ['{ ?a :p :c } UNION { VALUES ?b { :d } ?a :p ?b } MINUS { ?a :r ?d }', []],
  ['?a :q ?b MINUS { ?b :p ?c MINUS { ?c :r ?d } }', ['pipelinedHashJoin']],
  ['?a :q ?b MINUS { ?b :p+ ?c }', ['pipelinedHashJoin', 'pipelinedHashJoin']],
  ['{ ?b :q ?c BIND(?b AS ?a) } UNION { ?a :q ?b } MINUS { ?a :p ?d }', ['pipelinedHashJoin']],
])('%s gets the hints %j', (patterns, hints) => {
  expect(hintsFor(patterns)).toEqual(hints);
});

test('an engine that reads a hint as a triple pattern is sent none', async () => {
  const endpoint = await FakeEndpoint.start(':a :p :b .');
  const settings = resolveSettings({ values: { endpoint: endpoint.url }, nameOf: String });
  try {
    expect(await withRemote(settings, {}, (remote) => takesHints(remote, 5000))).toBe(false);
  } finally {
    await endpoint.stop();
  }
});
