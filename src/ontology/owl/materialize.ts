import { getOrCreate } from '../../collections.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import { OWL, rdfs } from '../../rdf/vocabulary.ts';
import { Engine } from './engine/engine.ts';
import { TooManyFacts } from './engine/facts.ts';
import { FIRST_ROW } from './engine/rows.ts';
import { Slicer } from './engine/slicer.ts';
import { Terms } from './engine/terms.ts';
import { Reasoner } from './reasoner.ts';
import { refusal } from './refusal.ts';

export interface OwlOptions {
  /** How long a chain of witnesses may be; 0 for none. */
  readonly witnesses: number;
  /** How many facts may be entailed, counting those that only the rules use. */
  readonly maxEntailed?: number;
  /** Ends the work, after which the table is of no use. */
  readonly signal?: AbortSignal | undefined;
}

/** Unless more triples than this are stated: whoever has room for those has room for as many again. */
const MAX_ENTAILED = 10_000_000;

/** Every term is related to itself by these, which is not worth a triple. */
const REFLEXIVE = [
  `${OWL}sameAs`,
  `${OWL}equivalentClass`,
  `${OWL}equivalentProperty`,
  rdfs.subClassOf,
  rdfs.subPropertyOf,
];

/**
 * Adds to the triples what their ontology entails, and leaves each triple in the table once. Returns what the operator
 * should know. If it refuses, the table is as it was.
 */
export async function materialize(triples: TripleTable, options: OwlOptions): Promise<string[]> {
  const { witnesses, signal, maxEntailed = Math.max(MAX_ENTAILED, triples.size) } = options;
  const engine = new Engine(new Terms(triples.terms), new Slicer(signal));
  await readInto(engine, triples);
  const statedEnd = engine.facts.end;
  engine.facts.limitTo(maxEntailed);
  try {
    const notices = await new Reasoner(engine, witnesses).run();
    await writeBack(engine, statedEnd, triples);
    return notices;
  } catch (error) {
    throw error instanceof TooManyFacts ? await refusal(engine, statedEnd, maxEntailed) : error;
  }
}

async function readInto({ facts, slicer }: Engine, triples: TripleTable): Promise<void> {
  const { subjects, predicates, objects } = triples;
  for (let row = 0; row < triples.size; row++) {
    facts.add(subjects[row] as number, predicates[row] as number, objects[row] as number);
    if (slicer.isDue()) await slicer.pause();
  }
}

async function writeBack({ facts, terms, slicer }: Engine, statedEnd: number, triples: TripleTable): Promise<void> {
  const reflexive = new Set(REFLEXIVE.map((iri) => terms.iri(iri)));
  const tableIds = new Map<number, number>();
  const inTable = (id: number) =>
    terms.isStated(id) ? id : getOrCreate(tableIds, id, () => triples.idOf(terms.termOf(id)));
  const isShown = (subject: number, predicate: number, object: number) =>
    terms.isIri(predicate) && !terms.isLiteral(subject) && !(subject === object && reflexive.has(predicate));
  triples.truncate(0);
  for (let row = FIRST_ROW; row < facts.end; row++) {
    const subject = facts.subjects.get(row);
    const predicate = facts.predicates.get(row);
    const object = facts.objects.get(row);
    if (row < statedEnd || isShown(subject, predicate, object)) {
      triples.addNumbered(inTable(subject), inTable(predicate), inTable(object));
    }
    if (slicer.isDue()) await slicer.pause();
  }
}
