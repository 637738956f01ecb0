// What the data says of a property beyond its name: the class of the things at its far end, and its declared inverse.
import { compareText } from '../../collections.ts';
import { inverse, type Property, property, restriction } from '../../lisql/tree.ts';
import { iri } from '../../rdf/terms.ts';
import { OWL, RDFS } from '../../rdf/vocabulary.ts';
import type { Visit } from '../visit.ts';

/** A class, with the number of classes above it. The deeper of two says more. */
export interface RankedClass {
  readonly iri: string;
  readonly depth: number;
}

const SAYS_NOTHING = [`${OWL}Thing`, `${OWL}NamedIndividual`, `${RDFS}Resource`, `${RDFS}Literal`];
const MAX_DECLARATIONS = 10;

/** The classes of all that the step leads to, most specific first: the declared one, and those that an index finds. */
export function classesAlong(visit: Visit, step: Property): Promise<RankedClass[]> {
  return visit.memo(`classes along ${step.direction} ${step.iri}`, async () => {
    if (step.direction === 'both') return [];
    const declared = await declarations(
      visit,
      step.iri,
      property(`${RDFS}${step.direction === 'forward' ? 'range' : 'domain'}`),
    );
    // Several domains are often meant as alternatives.
    return ranked(visit, [
      ...new Set([...(declared.length === 1 ? declared : []), ...(await sharedClasses(visit, step))]),
    ]);
  });
}

/** An ontology may say "artefact" where the data has only paintings. An endpoint would have to search its whole graph. */
async function sharedClasses({ graph, view }: Visit, step: Property): Promise<string[]> {
  if (view.index !== 'READY') return [];
  const selection = { items: restriction(inverse(property(step.iri, step.direction))) };
  const [total, { groups }] = await Promise.all([graph.count(selection), graph.facets(selection, 'CLASS')]);
  return groups.filter(({ count }) => count.value === total.value).map(({ term }) => term.value);
}

/** The property that `owl:inverseOf` links it to, in either direction. */
export async function declaredInverseOf(visit: Visit, name: string): Promise<string | undefined> {
  const inverses = await declarations(visit, name, property(`${OWL}inverseOf`, 'both'));
  return inverses.find((other) => other !== name);
}

async function declarations({ graph }: Visit, name: string, link: Property): Promise<string[]> {
  const values = await graph.valuesOf(iri(name), [restriction(link)], MAX_DECLARATIONS);
  return values.filter(({ termType }) => termType === 'NamedNode').map(({ value }) => value);
}

async function ranked({ graph }: Visit, classes: readonly string[]): Promise<RankedClass[]> {
  const telling = classes.filter((one) => !SAYS_NOTHING.includes(one));
  if (telling.length === 0) return [];
  const hierarchy = await graph.hierarchy('classes', telling, 'above');
  return telling
    .map((one) => ({ iri: one, depth: hierarchy.above(one).size }))
    .sort((a, b) => b.depth - a.depth || compareText(a.iri, b.iri));
}
