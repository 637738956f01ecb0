import { compareText } from '../collections.ts';
import { GatewayError } from '../errors.ts';
import { type FacetEdge, FacetGraph } from '../ontology/owl/facet-graph.ts';
import { AXIOM_VOCABULARY, readAxioms } from '../ontology/owl/read-axioms.ts';
import { OWL, rdf } from '../rdf/vocabulary.ts';
import type { Visit } from './visit.ts';

const MAX_STATEMENTS = 200_000;

function read(visit: Visit): Promise<{ graph: FacetGraph; declared: string[] }> {
  return visit.memo('ontology', async () => {
    const statements = await visit.graph.triples(AXIOM_VOCABULARY, MAX_STATEMENTS);
    const declared = statements.filter(
      ({ subject, predicate, object }) =>
        subject.termType === 'NamedNode' && predicate === rdf.type && object.value === `${OWL}Class`,
    );
    return { graph: new FacetGraph(readAxioms(statements)), declared: declared.map(({ subject }) => subject.value) };
  });
}

export async function ontologyClasses(visit: Visit): Promise<string[]> {
  const { graph, declared } = await read(visit);
  const classes = [...new Set([...declared, ...graph.classes])].sort();
  visit.spend(classes.length);
  return classes;
}

/** `name` is a class as LISQL names it, with or without its `a`. */
export async function facetEdges(visit: Visit, name: string): Promise<FacetEdge[]> {
  const query = visit.parse(name);
  const iri =
    query.kind === 'class'
      ? query.iri
      : query.kind === 'term' && query.term.termType === 'NamedNode' && query.term.value;
  if (!iri) throw new GatewayError('BAD_ARGUMENT', 'Expected "class" to be the name of a class, such as "person".');
  const key = ({ role, quantifier, valueClass, value }: FacetEdge) =>
    [role.iri, role.inverse, quantifier, valueClass, value?.value].join(' ');
  return (await read(visit)).graph.edgesFrom(iri).toSorted((a, b) => compareText(key(a), key(b)));
}
