import type { Query } from '../../lisql/tree.ts';
import { iri } from '../../rdf/terms.ts';
import * as q from '../ast/syntax.ts';
import type { Context } from '../compile/context.ts';
import { type Atom, edge, type Formula, passes } from '../compile/formula.ts';
import type { Lowering } from '../compile/lowering.ts';
import { ITEM, patternsFor, type Selection, VALUE } from '../compile/selection.ts';
import { TEXT } from '../dialects/text-index.ts';
import { wordsIn } from '../expressions/word-patterns.ts';
import { COUNT, KEY, OTHER } from './item-queries.ts';

export type Direction = 'forward' | 'inverse';

/** `?item` has the far end under `?key`, or the reverse. */
export const anyLink = (far: q.Variable, direction: Direction): Atom => ({
  kind: 'triple',
  nodes: direction === 'forward' ? [ITEM, KEY, far] : [far, KEY, ITEM],
});

/** Each `?item` with the `?count` of the triples that leave it, or reach it. */
export function linkCountsQuery(selection: Selection, direction: Direction, context: Context): q.Select {
  const wanted = [ITEM, KEY, OTHER];
  const where = patternsFor(selection, context, { wanted, also: () => [anyLink(OTHER, direction)] });
  const links = q.subquery(q.select(wanted, where, { distinct: true }));
  return q.select([ITEM, q.as(q.count(), COUNT)], [links], { groupBy: [ITEM] });
}

/**
 * Each named `?value`, under any property `?key`, with its `?count` of items; the largest counts first. The selection
 * has no chain: its `search` or its `end` says what the values must be.
 */
export function valuesCalledQuery(
  selection: Selection,
  direction: Direction,
  context: Context,
  limit: number,
): q.Select {
  const also = (lowering: Lowering) => [
    anyLink(VALUE, direction),
    passes(VALUE, { kind: 'named' }),
    ...(selection.search ? lowering.found(VALUE, selection.search) : []),
    ...(selection.end ? lowering.holds(selection.end, VALUE) : []),
  ];
  const wanted = [ITEM, KEY, VALUE];
  const where = patternsFor({ items: selection.items }, context, { wanted, also });
  const links = q.subquery(q.select(wanted, where, { distinct: true }));
  const counted = q.select([KEY, VALUE, q.as(q.count(), COUNT)], [links], { groupBy: [KEY, VALUE] });
  const order = [{ expression: COUNT, descending: true }];
  return q.select([KEY, VALUE, COUNT], [q.subquery(counted)], { order, limit });
}

export interface NameSought {
  readonly items: Query;
  readonly search: string;
  /** The properties whose values are the names. */
  readonly properties: readonly string[];
  /**
   * What has the name `?text`: an `?item`, a named `?value` that an item has under `?key`, or a blank one, which has the
   * name under `?other`.
   */
  readonly holder: 'item' | 'value' | 'blank value';
}

/** The first things that have a name with the words of the search. */
export function holdersOfNameQuery(sought: NameSought, context: Context, limit: number): q.Select {
  const { items, search, properties, holder } = sought;
  const isNamed = passes(VALUE, { kind: 'named' });
  const ways: Record<NameSought['holder'], { wanted: q.Variable[]; also: (lowering: Lowering) => Formula }> = {
    item: { wanted: [ITEM, TEXT], also: () => [edge(ITEM, { iris: properties }, TEXT)] },
    value: {
      wanted: [KEY, VALUE, TEXT],
      also: () => [anyLink(VALUE, 'forward'), isNamed, edge(VALUE, { iris: properties }, TEXT)],
    },
    'blank value': {
      wanted: [KEY, OTHER, TEXT],
      also: (lowering) => [
        anyLink(VALUE, 'forward'),
        { kind: 'triple', nodes: [VALUE, OTHER, TEXT] },
        ...lowering.oneOf(OTHER, properties.map(iri)),
        { kind: 'not', body: [isNamed] },
      ],
    },
  };
  const { wanted, also } = ways[holder];
  const hasWords = passes(TEXT, { kind: 'words', words: wordsIn(search, 'accents'), leniency: 'accents' });
  const where = patternsFor({ items }, context, { wanted, also: (lowering) => [...also(lowering), hasWords] });
  return q.select(wanted, where, { distinct: true, limit });
}
