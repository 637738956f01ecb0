import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { COUNTS, countsOf, gatewayOver, namesOf } from '../support/gateways.ts';

const PLACES = `
  :mill :within :saltmere . :saltmere :district :marsh . :marsh :within :freedonia . :quay :borough :marsh .
  :borough rdfs:subPropertyOf :district . :ann :home :mill . :bob :home :quay . :cy :home :elsewhere .`;

describeBothWays(
  PLACES,
  (gateway) => {
    const items = async (lisql) => namesOf((await gateway.place(lisql, 'items { nodes { lisql } }')).items);

    test('`in` follows any of its properties at each step, and each of them keeps its own meaning', async () => {
      expect(await items('home : in freedonia')).toEqual(['ann', 'bob']);
      expect(await items('trans within : freedonia')).toEqual(['marsh']);
      expect(await gateway.place('home : in freedonia', 'lisql hints { message }')).toEqual({
        lisql: 'home : in freedonia',
        hints: [],
      });
    });

    test('it is offered once, as a tree of values', async () => {
      const { chain, tree } = await gateway.place(
        'home : ?',
        `chain: feature(lisql: "home : ?") { facets(kinds: [CLOSURE]) { nodes { lisql label } } }
         tree: feature(lisql: "home : in ?") { values(roots: true) { ${COUNTS} } }`,
      );
      expect(chain.facets.nodes).toEqual([{ lisql: 'home : in ?', label: 'in' }]);
      expect(countsOf(tree.values)).toEqual({ 'home : in freedonia': 2, 'home : in elsewhere': 1 });
    });
  },
  { in: 'within : or district :' },
);

test('the properties of --in must go in one direction', async () => {
  await expect(gatewayOver(PLACES, { in: 'within : or part of' })).rejects.toThrow(/one direction/);
});
