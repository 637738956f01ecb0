import { compareText, groupBy } from '../collections.ts';
import { GatewayError } from '../errors.ts';
import type { Statement } from '../graph/answers.ts';
import { and, instanceOf, named, operandsIn, property, type Query, restriction } from '../lisql/tree.ts';
import { isNamed, type NamedTerm, type Term, termKey, termOfKey } from '../rdf/terms.ts';
import type { Visit } from './visit.ts';

/** The conjunction of the most specific features that all the examples share. */
export async function queryByExamples(visit: Visit, examples: Query): Promise<Query> {
  const terms = operandsIn('or', examples).map((example) => {
    if (example.kind === 'term') return example.term;
    throw new GatewayError('BAD_ARGUMENT', 'EXAMPLES takes named resources joined by "or", such as "r1 or r2".');
  });
  const linksIn = (direction: 'forward' | 'inverse') =>
    Promise.all(terms.map((term) => visit.graph.statements(term, direction)));
  const [leaving, reaching] = await Promise.all([linksIn('forward'), linksIn('inverse')]);
  const stranger = terms.find((_, i) => !leaving[i]?.length && !reaching[i]?.length);
  if (stranger)
    throw new GatewayError('BAD_ARGUMENT', `The example ${visit.print(named(stranger))} is not in the graph.`);
  const { type } = visit.view.vocabulary;
  const typings = leaving.map((links) => links.filter((link) => link.property === type));
  // The stated types would only repeat the classes.
  const others = leaving.map((links) => links.filter((link) => link.property !== type));
  const parts = await Promise.all([
    sharedClasses(visit, typings),
    sharedLinks(visit, others, 'forward'),
    sharedLinks(visit, reaching, 'inverse'),
  ]);
  return and(...parts.flat());
}

function intersection(sets: readonly (readonly string[])[]): string[] {
  const others = sets.slice(1).map((set) => new Set(set));
  return [...new Set(sets[0])].filter((member) => others.every((set) => set.has(member))).sort();
}

async function sharedClasses(visit: Visit, typings: readonly Statement[][]): Promise<Query[]> {
  const stated = typings.map((links) =>
    links.filter(({ term }) => term.termType === 'NamedNode').map(({ term }) => term.value),
  );
  const hierarchy = await visit.graph.hierarchy('classes', stated.flat(), 'above');
  const shared = intersection(stated.map((names) => names.flatMap((name) => [...hierarchy.above(name)])));
  return [...hierarchy.bottomOf(shared)]
    .filter((name) => !visit.navigator.trivialClasses.includes(name))
    .map(instanceOf);
}

async function sharedLinks(
  visit: Visit,
  all: readonly Statement[][],
  direction: 'forward' | 'inverse',
): Promise<Query[]> {
  const hierarchy = await visit.graph.hierarchy(
    'properties',
    all.flat().map((link) => link.property),
    'above',
  );
  const entailed = all.map((links) =>
    links.flatMap(({ property: stated, term }) => [...hierarchy.above(stated)].map((name) => ({ name, term }))),
  );
  // A text that no query can hold is left out, and its property then stands alone.
  const fits = (term: Term) => isNamed(term) && term.value.length < visit.navigator.limits.lisqlLength;
  const pairs = intersection(
    entailed.map((links) =>
      links.filter(({ term }) => fits(term)).map(({ name, term }) => JSON.stringify([name, termKey(term)])),
    ),
  );
  const byValue = groupBy(
    pairs.map((pair): [string, string] => JSON.parse(pair)),
    ([, key]) => key,
  );
  const valued = [...byValue].flatMap(([key, own]) =>
    [...hierarchy.bottomOf(own.map(([name]) => name))].map((name) => ({ name, term: termOfKey(key) })),
  );
  const open = [...hierarchy.bottomOf(intersection(entailed.map((links) => links.map(({ name }) => name))))];
  const features: { name: string; term?: NamedTerm }[] = [
    ...valued,
    ...open.filter((name) => !valued.some((one) => one.name === name)).map((name) => ({ name })),
  ];
  return features
    .sort((a, b) => compareText(a.name, b.name))
    .map(({ name, term }) => restriction(property(name, direction), term && named(term)));
}
