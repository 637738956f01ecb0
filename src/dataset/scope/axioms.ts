import { groupBy, reachable } from '../../collections.ts';
import type { Triple } from '../../graph/answers.ts';
import type { Graph } from '../../graph/graph.ts';
import { AXIOM_VOCABULARY } from '../../ontology/owl/read-axioms.ts';
import { blank, type Term, termKey } from '../../rdf/terms.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import { rdf, XSD } from '../../rdf/vocabulary.ts';

const MAX_STATEMENTS = 200_000;
/** The bounds in a class such as "an integer of at least 18". */
const BOUNDS = 'minInclusive maxInclusive minExclusive maxExclusive length minLength maxLength pattern'
  .split(' ')
  .map((name) => XSD + name);

/**
 * Adds the whole graph's ontology to a part. The walk from the items would miss most of it: nothing leads from a painting
 * to `Modern owl:equivalentClass [ owl:onProperty year ; … ]`.
 */
export async function addAxioms(part: TripleTable, wholeGraph: Graph): Promise<void> {
  const { predicates, types } = AXIOM_VOCABULARY;
  const triples = await wholeGraph.triples({ predicates: [...predicates, ...BOUNDS], types }, MAX_STATEMENTS);
  // The labels of this answer's blank nodes may be those of others in the part.
  const own = (term: Term) => (term.termType === 'BlankNode' ? blank(`axiom_${term.value}`) : term);
  for (const { subject, predicate, object } of withoutDataLists(triples))
    part.add(own(subject), predicate, own(object));
}

/** Axioms hold lists, but so does the data. Only the cells that an axiom leads to are kept. */
function withoutDataLists(triples: readonly Triple[]): Triple[] {
  const isCell = ({ predicate }: Triple) => predicate === rdf.first || predicate === rdf.rest;
  const cells = groupBy(triples.filter(isCell), ({ subject }) => termKey(subject));
  const axioms = triples.filter((triple) => !isCell(triple));
  const objectsOf = (some: readonly Triple[] = []) => some.map(({ object }) => termKey(object));
  const reached = reachable(objectsOf(axioms), (key) => objectsOf(cells.get(key)));
  return [...axioms, ...[...reached].flatMap((key) => cells.get(key) ?? [])];
}
