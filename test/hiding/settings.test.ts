import { only, refusing } from '../support/fake-endpoint.ts';
import { PREFIXES } from '../support/files.ts';
import { codeOf, gatewayOver } from '../support/gateways.ts';
import { useFolder, useRemote } from '../support/hooks.ts';
import { runCli } from '../support/processes.ts';

const STAFF = ':phone rdfs:subPropertyOf :contact . :ann a :Person ; :phone "555" ; :salary 4711 .';
const startRemote = useRemote();
const folder = useFolder();
const countAt = async (gateway, lisql) => (await gateway.place(lisql, 'count { value }')).count.value;

async function withFiles(turtle, values, check) {
  const gateway = await gatewayOver(turtle, { warm: 'on', ...values });
  await Promise.resolve(check(gateway)).finally(gateway.stop);
}

describe('a name', () => {
  test('that no triple has gets a warning, with what was probably meant', () =>
    withFiles(STAFF, { hide: ['salery', 'foaf:phone', 'Person'] }, ({ log }) => {
      expect(log.filter((line) => line.startsWith('--hide'))).toEqual([
        expect.stringMatching(/^--hide salery hides nothing: .* Did you mean salary\?$/),
        expect.stringMatching(/^--hide foaf:phone hides nothing: .* Did you mean phone\?$/),
        expect.stringMatching(/^--hide Person hides nothing: .* Check its spelling/),
      ]);
    }));

  test('is checked on an endpoint too, and stands for the properties below it', async () => {
    const { gateway } = await startRemote(STAFF, { hide: ['salery', 'contact'] });
    expect(gateway.log).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^--hide salery hides nothing/),
        'Hiding contact, and with it phone.',
      ]),
    );
    expect(await countAt(gateway, '"555"')).toBe(0);
  });

  test('stands for itself alone without reasoning', () =>
    withFiles(STAFF, { hide: ['contact'], reasoning: 'none' }, async (gateway) => {
      expect(await countAt(gateway, 'phone : ?')).toBe(1);
    }));

  test.each(['nope:salary', 'a Person', '"salary"'])('such as %s, which is no IRI, stops the start', async (name) => {
    await expect(gatewayOver(STAFF, { hide: [name] })).rejects.toMatchObject({
      code: 'BAD_CONFIG',
      message: expect.stringMatching(/^--hide: /),
    });
  });
});

test('materialize draws nothing from a hidden triple, and writes none that follows from others', async () => {
  const file = folder.write(
    'staff.ttl',
    `${PREFIXES} :doctor rdfs:domain :Patient ; owl:inverseOf :treats ; owl:equivalentProperty :physician .
    :ann :doctor :cy . :bob :physician :cy . :di :treats :ed .`,
  );
  const { stdout } = await runCli(['materialize', file, '--hide', 'doctor']);
  expect(stdout).toMatch(/#di> <\S+#treats> <\S+#ed>/);
  expect(stdout).not.toMatch(/#(?:ann|bob|cy)>|^\S+ <\S+#(?:doctor|physician)>/m);
});

describe('on an endpoint', () => {
  test("the endpoint's own words reach the log, and no client", async () => {
    const { gateway, endpoint } = await startRemote(STAFF, { hide: ['salary'] });
    endpoint.fault = refusing(500, 'Cannot convert 4711');
    const answer = await gateway.askPlace('a Person', 'count { value }');
    expect(codeOf(answer)).toBe('ENDPOINT_ERROR');
    expect(JSON.stringify(answer.errors)).not.toContain('4711');
    expect(gateway.log.join()).toContain('Cannot convert 4711');
  });

  test('the gateway does not start if it cannot find out what to hide', async () => {
    const fault = only(({ query }) => query.includes('subPropertyOf'), refusing(400));
    await expect(startRemote(STAFF, { hide: ['contact'] }, { fault })).rejects.toMatchObject({
      code: 'ENDPOINT_ERROR',
    });
  });

  test.each(['on', 'off'])('a refresh with --warm %s hides new subproperties and statements', async (warm) => {
    const { gateway, endpoint } = await startRemote(STAFF, { hide: ['contact'], warm });
    const added =
      ':fax rdfs:subPropertyOf :phone . :bob a :Person ; :fax "556" . [] rdf:predicate :fax ; rdf:object "557" .';
    endpoint.store.load(PREFIXES + added, { format: 'ttl' });
    await gateway.dataset.refresh();
    expect([await countAt(gateway, 'a Person'), await countAt(gateway, 'match "55"')]).toEqual([2, 0]);
  });

  test.each(['http://jena.apache.org/text#query', 'http://www.bigdata.com/rdf/search#search'])(
    "a query cannot call the engine's search by <%s>",
    async (magic) => {
      const { gateway, endpoint } = await startRemote(STAFF, { hide: ['phone'] });
      expect(codeOf(await gateway.askPlace(`<${magic}> : "555"`, 'count { value }'))).toBe('NOT_APPLICABLE');
      expect(endpoint.requests.filter(({ query }) => query.includes(magic))).toEqual([]);
    },
  );
});
