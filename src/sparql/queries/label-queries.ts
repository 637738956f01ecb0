import { entityLinksOf, labelPathsOf } from '../../rdf/label-paths.ts';
import { iri, literal } from '../../rdf/terms.ts';
import type { LabelPath, Vocabulary } from '../../rdf/vocabulary.ts';
import * as q from '../ast/syntax.ts';
import type { Context } from '../compile/context.ts';
import { endOf, ITEM, patternsFor, type Selection } from '../compile/selection.ts';
import { KEY, OTHER } from './item-queries.ts';

const LABEL_NODE = q.variable('labelNode');
const KIND = q.variable('kind');
const ENTITY = q.variable('entity');

// In the rows of these queries, `?other` is a label, and `?key` the position of its path among the `labelPathsOf` the
// vocabulary. Where that passes a `?labelNode` whose kinds matter, other rows give each `?kind` of that node.

/** The labels of each `?item`. Languages are primary subtags. */
export function labelsQuery(vocabulary: Vocabulary, iris: readonly string[], languages?: readonly string[]): q.Select {
  const language = q.call('lang', OTHER);
  const wanted = languages?.map((tag) => q.call('langmatches', language, tag));
  const isKind = hasKinds(vocabulary) ? q.call('bound', KIND) : q.FALSE;
  const filters = wanted ? [q.filter(q.some(isKind, q.call('=', language, ''), ...wanted))] : [];
  const where = [q.valuesOf(ITEM, iris.map(iri)), labelsOf(ITEM, vocabulary), ...filters];
  return q.select(columnsFor(ITEM, vocabulary), where);
}

/** The labels of all that stands at the end of the selection. */
export function selectionLabelsQuery(selection: Selection, context: Context, limit: number): q.Select {
  const end = endOf(selection);
  const labelled = q.select([end], patternsFor(selection, context, { wanted: [end] }), { distinct: true });
  const where = [q.subquery(labelled), labelsOf(end, context.vocabulary)];
  return q.select(columnsFor(end, context.vocabulary), where, { limit });
}

const hasKinds = ({ fallbackLabels = [] }: Vocabulary) => fallbackLabels.some(({ kinds }) => kinds);

function columnsFor(node: q.Variable, vocabulary: Vocabulary): q.Variable[] {
  return hasKinds(vocabulary) ? [node, KEY, OTHER, LABEL_NODE, KIND] : [node, KEY, OTHER];
}

function labelsOf(node: q.Variable, vocabulary: Vocabulary): q.Pattern {
  const paths = labelPathsOf(vocabulary);
  const texts = paths.flatMap((path, position) => {
    const ways = [
      textAlong(node, path),
      ...entityLinksOf(vocabulary, path).map((link) => [q.triple(ENTITY, link, node), ...textAlong(ENTITY, path)]),
    ];
    return ways.map((patterns) => [...patterns, q.bind(literal(String(position)), KEY)]);
  });
  const kindsByLink = new Map(paths.flatMap(({ property, kinds }) => (kinds ? [[property, kinds] as const] : [])));
  const kinds = [...kindsByLink].flatMap(([link, properties]) =>
    properties.map((property) => [q.triple(node, link, LABEL_NODE), q.triple(LABEL_NODE, property, KIND)]),
  );
  return q.union([...texts, ...kinds]);
}

function textAlong(node: q.Variable, { property, text }: LabelPath): q.Pattern[] {
  if (!text) return [q.triple(node, property, OTHER)];
  return [q.triple(node, property, LABEL_NODE), q.triple(LABEL_NODE, text, OTHER)];
}
