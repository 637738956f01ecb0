import { entityLinksOf } from '../../rdf/label-paths.ts';
import { iri } from '../../rdf/terms.ts';
import { textPropertyOf, type Vocabulary } from '../../rdf/vocabulary.ts';
import * as q from '../ast/syntax.ts';
import type { Context } from '../compile/context.ts';
import { endOf, ITEM, patternsFor, type Selection } from '../compile/selection.ts';
import { KEY, OTHER } from './item-queries.ts';

const LABEL_NODE = q.variable('labelNode');
const ENTITY = q.variable('entity');

/** The labels of each `?item`, as `?other` under the property `?key`. Languages are primary subtags. */
export function labelsQuery(vocabulary: Vocabulary, iris: readonly string[], languages?: readonly string[]): q.Select {
  const language = q.call('lang', OTHER);
  const wanted = languages?.map((tag) => q.call('langmatches', language, tag));
  const filters = wanted ? [q.filter(q.some(q.call('=', language, ''), ...wanted))] : [];
  return q.select([ITEM, KEY, OTHER], [q.valuesOf(ITEM, iris.map(iri)), labelsOf(ITEM, vocabulary), ...filters]);
}

/** The labels of all that stands at the end of the selection, as `?other` under the property `?key`. */
export function selectionLabelsQuery(selection: Selection, context: Context, limit: number): q.Select {
  const end = endOf(selection);
  const labelled = q.select([end], patternsFor(selection, context, { wanted: [end] }), { distinct: true });
  return q.select([end, KEY, OTHER], [q.subquery(labelled), labelsOf(end, context.vocabulary)], { limit });
}

function labelsOf(node: q.Variable, vocabulary: Vocabulary): q.Pattern {
  const links = entityLinksOf(vocabulary);
  const branches = vocabulary.labels.flatMap((label) => {
    const ways = [
      textUnder(node, label),
      ...links.map((link) => [q.triple(ENTITY, link, node), ...textUnder(ENTITY, label)]),
    ];
    return ways.map((patterns) => [...patterns, q.bind(iri(label), KEY)]);
  });
  return q.union(branches);
}

function textUnder(node: q.Variable, label: string): q.Pattern[] {
  const toText = textPropertyOf(label);
  if (!toText) return [q.triple(node, label, OTHER)];
  return [q.triple(node, label, LABEL_NODE), q.triple(LABEL_NODE, toText, OTHER)];
}
