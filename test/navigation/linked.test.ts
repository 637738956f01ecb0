import { expect, test } from '@jest/globals';
import { describeBothWays } from '../support/both-ways.ts';
import { codeOf, namesOf } from '../support/gateways.ts';

const times = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

const BOXES = `
${times(45, (i) => `:box :holds ${i} .`)}
:box a :Box ; :lid [ :colour "red" , "blue" , "green" ] , :spare . :spare :colour "red" .
:crate a :Box .`;
const PAGE = 'totalCount { value exact } complete nodes { lisql } pageInfo { hasNextPage endCursor }';

describeBothWays(BOXES, (gateway) => {
  const ask = (name, given) => gateway.ask(`{ term(lisql: "${name}") { linked(${given}) { ${PAGE} } } }`);
  const linked = async (name, given) => (await ask(name, given)).data.term.linked;

  test('it counts all the values, and pages through them in value order', async () => {
    const first = await linked('box', 'feature: "holds : ?"');
    expect(first).toMatchObject({ totalCount: { value: 45, exact: true }, complete: true });
    expect(namesOf(first)).toEqual(times(20, String).split('\n'));
    const next = await linked('box', `feature: "holds : ?", first: 2, after: "${first.pageInfo.endCursor}"`);
    expect([namesOf(next), next.pageInfo.hasNextPage]).toEqual([['20', '21'], true]);
    const last = await linked('box', 'feature: "holds : ?", offset: 43');
    expect([namesOf(last), last.pageInfo.hasNextPage, last.totalCount.value]).toEqual([['43', '44'], false, 45]);
  });

  test('a value that is reached twice counts once, and blank values come last', async () => {
    expect(namesOf(await linked('box', 'feature: "lid : colour : ?"'))).toEqual(['"blue"', '"green"', '"red"']);
    expect(namesOf(await linked('box', 'feature: "lid : ?"'))).toEqual(['spare', null]);
    expect(await linked('crate', 'feature: "holds : ?"')).toMatchObject({ totalCount: { value: 0 }, nodes: [] });
  });

  test('a class with a mark gives the marked nodes', async () => {
    const some = await linked('box', 'feature: "holds : [>= 42]", first: 2');
    expect([namesOf(some), some.totalCount.value]).toEqual([['42', '43'], 3]);
  });

  test('a blank node has what its own statements tell, and else null', async () => {
    const { items } = await gateway.place(
      'lid of box and not spare',
      `items { nodes { own: linked(feature: "colour : ?", first: 1, offset: 1) { ${PAGE} } back: linked(feature: "lid of ?") { complete } } }`,
    );
    expect(items.nodes).toMatchObject([
      { own: { totalCount: { value: 3 }, nodes: [{ lisql: '"green"' }] }, back: null },
    ]);
  });

  test("bad arguments, and another term's cursor, are refused", async () => {
    const { endCursor } = (await linked('box', 'feature: "holds : ?"')).pageInfo;
    expect(codeOf(await ask('crate', `feature: "holds : ?", after: "${endCursor}"`))).toBe('BAD_ARGUMENT');
    expect(codeOf(await ask('box', 'feature: "holds : ("'))).toBe('SYNTAX');
    expect(codeOf(await ask('box', 'feature: "holds : ?", first: -1'))).toBe('BAD_ARGUMENT');
  });
});
