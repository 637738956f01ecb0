import type { ItemText } from '../../graph/word-search.ts';
import type { Chain } from '../../lisql/chain.ts';
import { property, restriction } from '../../lisql/tree.ts';
import { isAmong } from '../../rdf/vocabularies/known-properties.ts';
import { OTHER_NAMES } from '../../rdf/vocabularies/names.ts';
import { SLICE, type Work } from '../../runtime/work.ts';
import type { Text } from '../../words/word-index.ts';
import { holdingsOf } from '../answers/statements.ts';
import { has, union } from '../id-set.ts';
import type { Memory } from '../memory.ts';
import { labelColumnsOf } from '../text/label-columns.ts';
import { ownTextOf, searchFor } from './term-words.ts';

/** An item may have thousands of texts with a common word. Only these first ones are ranked for `Term.matches`. */
const MAX_TEXTS = 200;
/** A long rdf:List would otherwise give a chain that no client could send back. */
const MAX_CHAIN = 20;

/** The texts of a node that have a word of the search. This takes the steps of `about` in the other direction. */
export function* foundTexts(memory: Memory, node: number, text: string): Work<ItemText[]> {
  const { dictionary } = memory.index;
  const { byRank } = yield* memory.table(labelColumnsOf);
  const search = yield* searchFor(memory, text);
  const found: ItemText[] = [];
  const add = (id: number, chain: Chain, role: ItemText['role']) => {
    if (id >= dictionary.firstBlank || found.length >= MAX_TEXTS || !search.isFoundIn(id)) return;
    found.push({ ...(ownTextOf(dictionary, id) as Text), chain, role });
  };
  const labelsOf = (id: number) => union(byRank.map((column) => column.targetsOf(id)));

  const ownLabels = labelsOf(node);
  const listedLabels = new Set<number>();
  const visited = new Set([node]);
  const pending = [{ holder: node, chain: [] as Chain, isName: false }];
  add(node, [], 'label');
  for (const { holder, chain: before, isName: isInName } of pending) {
    for (const { property: iri, values } of holdingsOf(memory, holder, 'forward')) {
      const chain = [...before, restriction(property(iri))];
      const isName = isInName || (holder === node && isAmong(OTHER_NAMES, iri));
      for (const [i, value] of values.entries()) {
        if (dictionary.isLiteral(value)) {
          const isLabel = has(ownLabels, value);
          if (isLabel) listedLabels.add(value);
          add(value, chain, roleOf(isLabel, isName));
        } else if (value < dictionary.firstLiteral && !isName) {
          for (const label of [value, ...labelsOf(value)]) add(label, chain, 'link');
        } else if (!visited.has(value) && chain.length < MAX_CHAIN) {
          visited.add(value);
          pending.push({ holder: value, chain, isName });
        }
        if (i % SLICE.costly === SLICE.costly - 1) yield;
      }
    }
    yield;
  }
  // Some labels are not stated of the node itself, as those of SKOS-XL are not.
  for (const label of ownLabels) if (!listedLabels.has(label)) add(label, [], 'label');
  return found;
}

function roleOf(isLabel: boolean, isName: boolean): ItemText['role'] {
  if (isLabel) return 'label';
  return isName ? 'otherName' : 'text';
}
