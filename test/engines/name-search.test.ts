import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { NAMES, testNameSearch, treatAsHuge } from '../support/engines/names.ts';
import { startQlever } from '../support/engines/qlever.ts';
import { startUpdatable } from '../support/engines/scripted.ts';
import { startVirtuoso } from '../support/engines/virtuoso.ts';
import { PREFIXES } from '../support/files.ts';
import { namesOf, startGateway } from '../support/gateways.ts';
import { useFolder } from '../support/hooks.ts';

const folder = useFolder();
const JENA_TEXT = `
  @prefix fuseki: <http://jena.apache.org/fuseki#> . @prefix ja: <http://jena.hpl.hp.com/2005/11/Assembler#> .
  @prefix text: <http://jena.apache.org/text#> .
  [] a fuseki:Service ; fuseki:name "ds" ;
    fuseki:endpoint [ fuseki:operation fuseki:query ; fuseki:name "sparql" ], [ fuseki:operation fuseki:update ] ;
    fuseki:dataset [ a text:TextDataset ; text:dataset [ a ja:MemoryDataset ] ;
      text:index [ a text:TextIndexLucene ; text:directory "mem" ; text:entityMap :fields ] ] .
  :fields a text:EntityMap ; text:entityField "uri" ; text:defaultField "text" ; text:map (
    [ text:field "text" ; text:predicate rdfs:label ] [ text:field "text" ; text:predicate rdfs:comment ]
    [ text:field "text" ; text:predicate <http://www.w3.org/2008/05/skos-xl#literalForm> ] ) .`;

async function startIndexedVirtuoso() {
  const virtuoso = await startVirtuoso(10_000, ['the', 'between']);
  await virtuoso.execute("DB.DBA.RDF_OBJ_FT_RULE_ADD(null, null, 'all')");
  const load = async (turtle) => {
    const settings = await virtuoso.load(turtle);
    await virtuoso.execute('DB.DBA.VT_INC_INDEX_DB_DBA_RDF_OBJ()');
    return settings;
  };
  return { ...virtuoso, load };
}

/** One engine and one gateway for the tests of a block. */
function useEngine(start) {
  const running = {};
  beforeAll(async () => {
    running.engine = await start();
    running.settings = await running.engine.load(PREFIXES + NAMES);
    running.gateway = await startGateway(running.settings);
    await running.gateway.dataset.idle();
    treatAsHuge(running.gateway);
  });
  afterAll(async () => {
    await running.gateway?.stop();
    await running.engine?.stop();
  });
  return running;
}

const found = async (gateway, text) =>
  (await gateway.place('a place', `items(search: "${text}") { nodes { lisql } complete }`)).items;

describe.each([
  ['Virtuoso', startIndexedVirtuoso, 'bif:contains'],
  ['Blazegraph', () => startUpdatable('blazegraph', ['--update', '--text']), 'search#search'],
  [
    'Fuseki',
    () => startUpdatable('fuseki', [`--config=${folder.write('text.ttl', PREFIXES + JENA_TEXT)}`]),
    'text#query',
  ],
])('%s with a text index', (name, start, sign) => {
  const running = useEngine(start);
  testNameSearch(() => running.gateway, sign);

  test('finds a name that stands on a linked node', async () => {
    expect(namesOf(await found(running.gateway, 'windlec'))).toEqual(['linked']);
  });

  if (name !== 'Virtuoso') return;
  test('keyword leaves out the noise words of the server', async () => {
    const gateway = await startGateway({ ...running.settings, textIndex: 'virtuoso' });
    try {
      const place = await gateway.place('keyword "between the marshes"', 'items { nodes { lisql } } sparql');
      expect([namesOf(place.items), place.sparql]).toEqual([['bridge'], expect.stringContaining('"\\"marshes\\""')]);
      expect(namesOf((await gateway.place('keyword "between"', 'items { nodes { lisql } }')).items)).toEqual([
        'bridge',
      ]);
    } finally {
      await gateway.stop();
    }
  });
});

describe.each([
  ['Virtuoso', startVirtuoso],
  ['Blazegraph', () => startUpdatable('blazegraph')],
  ['Fuseki', () => startUpdatable('fuseki')],
])('%s without a text index', (_, start) => {
  const running = useEngine(start);
  test('that is noticed, and the labels are read', async () => {
    const items = await found(running.gateway, 'altmere');
    expect([namesOf(items), items.complete]).toEqual([['salt', 'saltmere'], true]);
  });
});

describe("a stand-in for QLever's prefix search", () => {
  const running = useEngine(startQlever);
  testNameSearch(() => running.gateway, 'REGEX(?text, "^', { findsInnerWords: false });
});
