import { GatewayError } from '../../errors.ts';
import type { Engine } from './engine/engine.ts';

/** A cause is named if it accounts for this much of the limit. */
const TELLING_SHARE = 0.25;

/** The error for an engine that has run out of room. Its entailed facts begin at `statedEnd`. */
export async function refusal(engine: Engine, statedEnd: number, maxEntailed: number): Promise<GatewayError> {
  const cause = await causeOfGrowth(engine, statedEnd, maxEntailed);
  const limit = maxEntailed.toLocaleString('en');
  return new GatewayError('LIMIT', `The ontology entails more than ${limit} facts, which is the limit. ${cause}`);
}

/** Names what to look at: a group of equal terms, witnesses, or else the property with the most entailed triples. */
async function causeOfGrowth(engine: Engine, statedEnd: number, maxEntailed: number): Promise<string> {
  const { facts, terms, equality, slicer } = engine;
  const group = equality.largestGroup();
  if (group.length ** 2 > maxEntailed * TELLING_SHARE) {
    const named = group.find((term) => terms.isIri(term));
    const example = named === undefined ? '' : `, such as <${terms.termOf(named).value}>`;
    return `At least ${group.length} individuals come out as the same${example}. Look for a value that they share by mistake, under a key or a functional or inverse functional property.`;
  }
  const counts = new Map<number, number>();
  let aboutWitnesses = 0;
  for (let row = statedEnd; row < facts.end; row++) {
    const subject = facts.subjects.get(row);
    const predicate = facts.predicates.get(row);
    if (!terms.isStated(subject) && terms.isBlank(subject)) aboutWitnesses++;
    if (terms.isIri(predicate)) counts.set(predicate, (counts.get(predicate) ?? 0) + 1);
    if (slicer.isDue()) await slicer.pause();
  }
  if (aboutWitnesses > maxEntailed * TELLING_SHARE) return 'Many are about witnesses: lower --witnesses.';
  const [largest] = [...counts].sort(([, a], [, b]) => b - a);
  if (!largest) return 'Use --reasoning hierarchy, or leave out some axioms.';
  const [property, count] = largest;
  return `${count.toLocaleString('en')} of them have the property <${terms.termOf(property).value}>. Leave out the axioms that entail it, or use --reasoning hierarchy.`;
}
