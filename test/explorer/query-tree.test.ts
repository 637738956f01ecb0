import { expect, test } from '@jest/globals';
import { runsOf, textOf } from '../../src/explorer/sentence/conditions.ts';
import { QueryTree } from '../../src/explorer/shell/query-tree.ts';
import { TABLE_1 } from '../support/genealogy.ts';
import { useGateway } from '../support/hooks.ts';

const gateway = useGateway();
const STRUCTURE = 'foci { index parent lisql } tokens { text focus } sentence { text focus }';

test.each([TABLE_1, 'a man and (father : Giles_Thornbury or a woman and mother : ?)', 'a town or not a man'])(
  'in %s, a node is found again after another is deleted',
  async (lisql) => {
    const place = await gateway.place(lisql, STRUCTURE);
    const tree = new QueryTree(place);
    const leaves = place.foci.filter(({ index }) => tree.childrenOf(index).length === 0);
    const found = [];
    for (const deleted of place.foci.filter(({ index }) => tree.isOperand(index))) {
      const { transform } = await gateway.data(
        `mutation($lisql: String!, $focus: Int!) {
          transform(lisql: $lisql, focus: $focus, steps: [{ kind: DELETE }], allowEmpty: true) { foci { lisql } }
        }`,
        { lisql, focus: deleted.index },
      );
      for (const leaf of leaves) {
        const number = tree.numberAfterDeleting(leaf.index, deleted.index);
        if (number !== undefined) found.push([transform.foci[number].lisql, leaf.lisql]);
      }
    }
    expect(found.length).toBeGreaterThan(1);
    expect(found.filter(([after, before]) => after !== before)).toEqual([]);
  },
);

test('each condition and each inner alternative has one remove button, and no word is lost', async () => {
  const place = await gateway.place('a man and not father : ? and firstname : ("John" or "Giles")', STRUCTURE);
  const tree = new QueryTree(place);
  const runs = runsOf(place.sentence, tree);
  const words = runs.flatMap((run) => run.words);
  const removable = (parts) => parts.flatMap(({ removal }) => (removal ? [tree.textOf(removal.node)] : []));
  expect(textOf(words)).toBe(textOf(place.sentence));
  expect(removable(runs)).toEqual(['a man', 'not father : ?', 'firstname : ("John" or "Giles")']);
  expect(removable(words)).toEqual(['"John"', '"Giles"']);
});
