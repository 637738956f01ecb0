import { describeBothWays } from '../support/both-ways.ts';
import { EX, rdfXml, useFiles } from './read.ts';

/** Wikidata uses all of these, and BCP 47 would refuse or respell each. */
const TAGS = ['zh-classical', 'zh-min-nan', 'be-x-old', 'simple', 'roa-tara', 'de-formal', 'nl-informal'];
const { readText, refusal } = useFiles();

test.each([
  ['a.ttl', `<${EX}x> <${EX}p> "山"@zh-Classical .`],
  ['a.nt', `<${EX}x> <${EX}p> "山"@zh-classical--ltr .`],
  ['a.nq', `<${EX}x> <${EX}p> "山"@zh-classical <${EX}g> .`],
  ['a.trig', `<${EX}g> { <${EX}x> <${EX}p> "山"@zh-classical }`],
  ['a.n3', `<${EX}x> <${EX}p> "山"@zh-classical .`],
  ['a.rdf', rdfXml('<rdf:Description rdf:about="x"><p xml:lang="zh-classical">山</p></rdf:Description>')],
  ['a.jsonld', JSON.stringify({ '@id': `${EX}x`, [`${EX}p`]: { '@value': '山', '@language': 'zh-classical' } })],
])('%s may have a tag with a part of more than eight letters', async (name, text) => {
  expect((await readText(name, text)).lines).toEqual([':x :p "山"@zh-classical']);
});

test('a message quotes such a tag as it was written', async () => {
  expect(await refusal('a.ttl', `<${EX}x> <${EX}p> "山"@classical_zh .`)).toContain('write "classical-zh"');
});

describeBothWays(TAGS.map((tag, i) => `:x${i} rdfs:label "Peak"@en , "山"@${tag} .`).join('\n'), (gateway) => {
  test.each(TAGS)('@%s is offered, found and shown', async (tag) => {
    const { feature } = await gateway.place('?', 'feature(lisql: "rdfs:label : ?") { values { nodes { lisql } } }');
    const lisql = `rdfs:label : "山"@${tag}`;
    expect(feature.values.nodes).toContainEqual({ lisql });
    const selection = 'sentence { text } items(orderBy: LABEL) { nodes { lisql label } }';
    const { items } = await gateway.place(lisql, selection, 0, { 'accept-language': tag });
    expect(items.nodes).toEqual([{ lisql: `x${TAGS.indexOf(tag)}`, label: '山' }]);
  });
});
