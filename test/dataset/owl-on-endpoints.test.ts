import { describe, expect, test } from '@jest/globals';
import { eventually, only } from '../support/fake-endpoint.ts';
import { codeOf } from '../support/gateways.ts';
import { useRemote } from '../support/hooks.ts';
import { GALLERY } from '../support/parts.ts';

const start = useRemote();
const DATA = `${GALLERY} :by owl:inverseOf :made . :born rdfs:range :Birthplace .
  :Early owl:equivalentClass [ owl:intersectionOf ( :Painting [ owl:onProperty :year ; owl:someValuesFrom
    [ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:maxExclusive 1705 ] ) ] ] ) ] .
  :article0 :chapters ( :intro :outro ) .`;
const OWL = { reasoning: 'owl', warm: 'auto' };
const countsOf = (gateway, ...queries) =>
  Promise.all(queries.map(async (lisql) => (await gateway.place(lisql, 'count { value }')).count.value));

describe.each([
  ['a whole endpoint', {}, 1],
  ['a scope', { scope: 'a Painting' }, 0],
])('OWL reasoning on %s', (_, values, lists) => {
  test('uses all the axioms', async () => {
    const { gateway } = await start(DATA, { ...OWL, ...values });
    const queries = ['made : a Mural', 'a Birthplace', 'a Early', 'rdf:first : intro'];
    expect(await countsOf(gateway, ...queries)).toEqual([2, 2, 5, lists]);
  });

  test('does not bring back a hidden property', async () => {
    const { gateway } = await start(DATA, { ...OWL, ...values, hide: ['made'] });
    expect(await countsOf(gateway, 'made : ?', 'a Early')).toEqual([0, 5]);
  });
});

test('until the entailments are there, nothing is answered without them', async () => {
  const fault = only(
    ({ query }) => /\?s \?p \?o/.test(query),
    () => {},
  );
  const { gateway } = await start(DATA, OWL, { fault, isAwaited: false });
  await eventually(async () => expect(codeOf(await gateway.askPlace('made : ?', 'count { value }'))).toBe('BUSY'));
});

test('a graph that does not fit is an error that names the settings', async () => {
  const { gateway } = await start(DATA, { ...OWL, cacheMb: 0.001 });
  const { errors } = await gateway.askPlace('made : ?', 'count { value }');
  expect(errors[0].message).toMatch(/more than --cache-mb 0\.001\. --scope/);
});
