// The kinds of click. Each looks at a place through plain SPARQL, and chooses a step among its most frequent features.
import { select } from './baseline.ts';

export const TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';
const XSD = 'http://www.w3.org/2001/XMLSchema#';
const TOP = 12;
/** Chains, ranges and variables are found among this many of the place's items. */
const SAMPLE = 60;

const lisqlOf = ({ kind, iri }) => ({ CLASS: `a <${iri}>`, PROPERTY: `<${iri}> : ?`, INVERSE: `<${iri}> of ?` })[kind];
const patternOf = ({ kind, iri }, x, y = '[]') =>
  ({ CLASS: `${x} a <${iri}> .`, PROPERTY: `${x} <${iri}> ${y} .`, INVERSE: `${y} <${iri}> ${x} .` })[kind];

/** A selective pattern is best put first, but beside a subquery Jena would make a cross product of it. */
const narrowedBy = (where, pattern) =>
  where.includes('SELECT') ? `${where} FILTER EXISTS { ${pattern} }` : `${pattern} ${where}`;
const and = (feature, where) => ({ step: { kind: 'AND', feature }, where });

/** A move takes the place's pattern, count and facets, and gives a step and the next pattern, or nothing. */
export async function movesOn(url, random) {
  const pick = (list, top = TOP) => {
    const byCount = list.toSorted((a, b) => b.count - a.count || JSON.stringify(a).localeCompare(JSON.stringify(b)));
    return byCount[Math.floor(random() * Math.min(top, list.length))];
  };
  /** Each combination of the variables' values, with the number of items that have it. */
  const tally = async (variables, pattern) => {
    const rows = await select(
      url,
      `SELECT ${variables} (COUNT(DISTINCT ?x) AS ?count) { ${pattern} } GROUP BY ${variables}`,
    );
    const plain = (row) => Object.fromEntries(Object.entries(row).map(([name, { value }]) => [name, value]));
    return rows.map((row) => ({ ...plain(row), count: Number(row.count.value) })).filter(({ count }) => count > 0);
  };
  const sampleOf = (where) => `{ SELECT DISTINCT ?x { ${where} } LIMIT ${SAMPLE} }`;
  const refining = ({ facets, count }) => facets.filter((facet) => facet.count < count);
  const properties = ({ facets }) => facets.filter(({ kind, iri }) => kind !== 'CLASS' && iri !== TYPE);
  const twoSteps = (where) =>
    tally('?p ?q ?v', `${sampleOf(where)} ?x ?p ?y . ?y ?q ?v FILTER(isIRI(?v) && ?p != <${TYPE}> && ?q != <${TYPE}>)`);

  const classes = (await tally('?iri', '?x a ?iri FILTER(isIRI(?iri))')).map((row) => ({ ...row, kind: 'CLASS' }));
  const leveled = new Set();
  for (const { p } of await select(url, 'SELECT DISTINCT ?p { ?s ?p ?o FILTER(isIRI(?o)) }')) {
    const link = `<${p.value}>`;
    const query = `SELECT ?a { { SELECT * { ?a ${link} ?b } LIMIT 5000 } ?b ${link} ?c FILTER NOT EXISTS { ?b ${link} ?a } } LIMIT 1`;
    if (p.value !== TYPE && (await select(url, query)).length > 0) leveled.add(p.value);
  }
  let variables = 0;
  const fresh = () => `?v${++variables}`;

  return {
    start() {
      const facet = pick(classes, 2 * TOP);
      return { step: { kind: 'PIVOT', feature: lisqlOf(facet) }, where: patternOf(facet, '?x') };
    },
    alternative({ where }) {
      const facet = pick(
        classes.filter(({ iri }) => !where.includes(`<${iri}>`)),
        2 * TOP,
      );
      const step = { kind: 'OR', feature: lisqlOf(facet) };
      return { step, where: `{ ${where} } UNION { ${patternOf(facet, '?x')} }` };
    },
    zoom(place) {
      const facet = pick(refining(place));
      return facet && and(lisqlOf(facet), `${place.where} FILTER EXISTS { ${patternOf(facet, '?x')} }`);
    },
    negation(place) {
      const facet = pick(refining(place));
      return facet && and(`not ${lisqlOf(facet)}`, `${place.where} FILTER NOT EXISTS { ${patternOf(facet, '?x')} }`);
    },
    async value(place) {
      const property = pick(properties(place).filter(({ kind }) => kind === 'PROPERTY'));
      const values = property ? await tally('?v', `{ ${place.where} } ?x <${property.iri}> ?v FILTER(isIRI(?v))`) : [];
      const value = pick(values.filter(({ count }) => count < place.count));
      return (
        value && and(`<${property.iri}> : <${value.v}>`, narrowedBy(place.where, `?x <${property.iri}> <${value.v}> .`))
      );
    },
    crossing(place) {
      const facet = pick(properties(place));
      if (!facet) return undefined;
      const from = fresh();
      const before = `{ SELECT DISTINCT ${from} { ${place.where.replaceAll('?x', from)} } }`;
      return { step: { kind: 'CROSS', feature: lisqlOf(facet) }, where: `${before} ${patternOf(facet, from, '?x')}` };
    },
    async chain({ where }) {
      const { p, q, v } = pick(await twoSteps(where)) ?? {};
      const y = fresh();
      return p && and(`<${p}> : <${q}> : <${v}>`, narrowedBy(where, `${y} <${q}> <${v}> . ?x <${p}> ${y} .`));
    },
    async closure({ where }) {
      const { p, q, v } = pick((await twoSteps(where)).filter((row) => leveled.has(row.q))) ?? {};
      const y = fresh();
      return (
        p && and(`<${p}> : opt trans <${q}> : <${v}>`, narrowedBy(where, `${y} <${q}>* <${v}> . ?x <${p}> ${y} .`))
      );
    },
    async range({ where }) {
      const isNumber = (v) => `(isNumeric(${v}) || DATATYPE(${v}) = <${XSD}gYear>)`;
      const numberOf = (v) => `<${XSD}double>(STR(${v}))`;
      const numbers = await tally(
        '?p ?n',
        `${sampleOf(where)} ?x ?p ?v FILTER${isNumber('?v')} BIND(${numberOf('?v')} AS ?n)`,
      );
      const { p } = pick(numbers) ?? {};
      if (!p) return undefined;
      const values = numbers
        .filter((row) => row.p === p && row.n)
        .map(({ n }) => Number(n))
        .sort((a, b) => a - b);
      const low = Math.floor(values[Math.floor(values.length / 4)]);
      const high = Math.ceil(values[Math.floor((3 * values.length) / 4)]);
      const v = fresh();
      const test = `FILTER(${isNumber(v)} && ${numberOf(v)} >= ${low} && ${numberOf(v)} <= ${high})`;
      return and(`<${p}> : ${low} .. ${high}`, `${where} FILTER EXISTS { ?x <${p}> ${v} ${test} }`);
    },
    async variable({ where }) {
      const { p, q } =
        pick(await tally('?p ?q', `${sampleOf(where)} ?x ?q ?y . ?y ?p ?v FILTER EXISTS { ?x ?p ?v }`)) ?? {};
      const y = fresh();
      const v = fresh();
      const pattern = `?x <${q}> ${y} . ${y} <${p}> ${v} . ?x <${p}> ${v}`;
      return p && and(`<${p}> : ${v} and <${q}> : <${p}> : ${v}`, `${where} FILTER EXISTS { ${pattern} }`);
    },
  };
}
