// Places at which an engine gave a wrong answer to a right query, before the gateway wrote it another way.
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { focusOn } from '../../src/lisql/focus.ts';
import { Comparison } from '../support/compare.ts';
import { startUpdatable } from '../support/engines/scripted.ts';
import { fixtureText, PREFIXES, triplesOf } from '../support/files.ts';
import { startGateway } from '../support/gateways.ts';
import { GENEALOGY } from '../support/genealogy.ts';
import { Reference } from '../support/reference.ts';

const small = (turtle) => ({ turtle: PREFIXES + turtle, settings: {} });
const DEMO = { turtle: fixtureText(), settings: { namespace: GENEALOGY } };

const FAULTS = {
  blazegraph: [
    {
      fault: 'loses no rows where hundreds pass through nested subqueries',
      data: DEMO,
      lisql: 'father : opt trans firstname : firstname of opt trans father of a person',
    },
    {
      fault: 'loses no rows where hundreds start a closure',
      data: DEMO,
      lisql: 'a person and opt trans mother : lastname : opt trans lastname of trans parent of ?',
      focus: 6,
    },
    {
      fault: 'takes all away where hundreds of rows from an optional step reach a negation',
      data: DEMO,
      lisql: 'not a person and opt rdfs:label : not keyword "16"',
    },
    {
      fault: 'takes a listed literal away where the negation has alternatives',
      data: small(':x :p "true"^^xsd:boolean , 7 .'),
      lisql: 'not opt p of true',
    },
  ],
  rdf4j: [
    {
      fault: 'keeps a term in one alternative of a negation out of the others',
      data: small(':a :p :x . :b :p :y . :c :p :z . :x a :C . :y :q 1 . :z :q 1 .'),
      lisql: 'p : ? and not p : (a C or q : ? and y)',
    },
    {
      fault: 'applies a negation beside a test of another node',
      data: small(':a :p "ab" ; :q :x . :b :p "ab" .'),
      lisql: 'keyword "ab" and not q : ?',
    },
    {
      fault: 'applies a negation that further steps follow',
      data: small(':a :p :b . :b :p 1 . :c :p 7 .'),
      lisql: 'opt p : p : ?X and not p : (?X or ? or a1) and p : ?',
      isEmpty: true,
    },
    {
      fault: 'keeps the rows of an alternative that leaves a node free',
      data: small(':a :r :x . :b :r :y . :x :r :z . :z a :C .'),
      lisql: 'r : opt r : (?X or ?X or a C)',
    },
  ],
};

describe.each(Object.keys(FAULTS))('%s', (name) => {
  let engine;
  beforeAll(async () => {
    engine = await startUpdatable(name);
  });
  afterAll(() => engine?.stop());

  test.each(FAULTS[name])('$fault', async ({ data, lisql, focus = 0, isEmpty = false }) => {
    const gateway = await startGateway({ ...(await engine.load(data.turtle)), ...data.settings, cacheMb: 0 });
    try {
      const compare = new Comparison(gateway, new Reference(triplesOf(data.turtle)));
      const count = await compare.items(focusOn(compare.read(lisql), focus));
      expect(count === 0).toBe(isEmpty);
    } finally {
      await gateway.stop();
    }
  });
});
