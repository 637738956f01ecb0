// A seeded session: walks that start at a class and take one of each other kind of step, among the most frequent facets.
import { transform } from '../src/index.ts';
import { baselineClick, select } from './baseline.ts';
import { randomFrom } from './graph.ts';

const TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';
const TOP = 12;

const lisqlOf = ({ kind, iri }) => ({ CLASS: `a <${iri}>`, PROPERTY: `<${iri}> : ?`, INVERSE: `<${iri}> of ?` })[kind];
const patternOf = ({ kind, iri }, x, y = '[]') =>
  ({ CLASS: `${x} a <${iri}> .`, PROPERTY: `${x} <${iri}> ${y} .`, INVERSE: `${y} <${iri}> ${x} .` })[kind];

/** Each click has the place before it, its step, the baseline's pattern for the place after it, and the baseline's answer. */
export async function sessionOn(url, walks, seed) {
  const random = randomFrom(seed);
  const pick = (list, top = TOP) =>
    list.toSorted((a, b) => b.count - a.count || a.iri.localeCompare(b.iri))[
      Math.floor(random() * Math.min(top, list.length))
    ];
  const classes = (
    await select(url, 'SELECT ?key (COUNT(*) AS ?n) { ?x a ?key FILTER(isIRI(?key)) } GROUP BY ?key')
  ).map(({ key, n }) => ({ kind: 'CLASS', iri: key.value, count: Number(n.value) }));

  const STEPS = {
    start() {
      const facet = pick(classes, 2 * TOP);
      return ['PIVOT', lisqlOf(facet), patternOf(facet, '?x')];
    },
    alternative({ where }) {
      const facet = pick(
        classes.filter(({ iri }) => !where.includes(`<${iri}>`)),
        2 * TOP,
      );
      return facet && ['OR', lisqlOf(facet), `{ ${where} } UNION { ${patternOf(facet, '?x')} }`];
    },
    zoom({ where, refining }) {
      const facet = pick(refining);
      return facet && ['AND', lisqlOf(facet), `${where} FILTER EXISTS { ${patternOf(facet, '?x')} }`];
    },
    negation({ where, refining }) {
      const facet = pick(refining);
      return facet && ['AND', `not ${lisqlOf(facet)}`, `${where} FILTER NOT EXISTS { ${patternOf(facet, '?x')} }`];
    },
    async value({ where, properties, count }) {
      const { iri } = pick(properties.filter(({ kind }) => kind === 'PROPERTY')) ?? {};
      const query = `SELECT ?v (COUNT(DISTINCT ?x) AS ?n) { { ${where} } ?x <${iri}> ?v FILTER(isIRI(?v)) } GROUP BY ?v ORDER BY DESC(?n) ?v LIMIT ${TOP}`;
      const rows = iri ? (await select(url, query)).filter(({ v }) => v) : [];
      const value = pick(
        rows.map(({ v, n }) => ({ iri: v.value, count: Number(n.value) })).filter((one) => one.count < count),
      );
      const triple = `?x <${iri}> <${value?.iri}> .`;
      // The value is the most selective pattern, but beside a subquery Jena would make a cross product of it.
      return (
        value && [
          'AND',
          `<${iri}> : <${value.iri}>`,
          where.includes('SELECT') ? `${where} FILTER EXISTS { ${triple} }` : `${triple} ${where}`,
        ]
      );
    },
    crossing({ where, properties }) {
      const facet = pick(properties);
      return (
        facet && [
          'CROSS',
          lisqlOf(facet),
          `{ SELECT DISTINCT ?from { ${where.replaceAll('?x', '?from')} } } ${patternOf(facet, '?from', '?x')}`,
        ]
      );
    },
  };

  const clicks = [];
  for (let walk = 0; walk < walks; walk++) {
    let [place, where, answer] = [{ lisql: '?', focus: 0 }, '', { count: 0, facets: [] }];
    const later = ['zoom', 'negation', 'value', 'crossing']
      .map((kind) => [random(), kind])
      .sort(([a], [b]) => a - b)
      .map(([, kind]) => kind);
    for (const kind of ['start', ...(walk % 2 ? ['alternative'] : []), ...later]) {
      const refining = answer.facets.filter(({ count }) => count < answer.count);
      const properties = answer.facets.filter((facet) => facet.kind !== 'CLASS' && facet.iri !== TYPE);
      let chosen;
      for (let tries = 0; !chosen && tries < 4; tries++)
        chosen = await STEPS[kind]({ where, refining, properties, count: answer.count });
      if (!chosen) continue;
      const steps = [
        { kind: chosen[0], feature: chosen[1] },
        ...(kind === 'alternative' ? [{ kind: 'FOCUS', focus: 0 }] : []),
      ];
      where = chosen[2];
      answer = await baselineClick(url, where);
      const target = transform(place, steps);
      clicks.push({ kind, ...place, steps, target: `${target.focus} ${target.lisql}`, where, answer });
      place = target;
    }
  }
  return clicks.filter((click, i) => clicks.findIndex(({ target }) => target === click.target) === i);
}
