// `--hide` on files: the triples are taken out as soon as they are read.

import levenshtein from 'damerau-levenshtein';
import { getOrCreate, reachable } from '../../collections.ts';
import { namesOf } from '../../config/names.ts';
import type { Settings } from '../../config/settings.ts';
import type { ReadGraph } from '../../files/read-graph.ts';
import { fold } from '../../rdf/folding.ts';
import { SPELLINGS } from '../../rdf/hidden.ts';
import { iri, readableName, termKey } from '../../rdf/terms.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import { OWL } from '../../rdf/vocabulary.ts';
import { runnerFor } from '../../runtime/runner.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import type { Opening } from '../opening.ts';
import { copyOf } from '../parts/walk.ts';
import { type Finding, type HiddenNames, hiddenNamesOf, report } from './names.ts';

const MAX_TYPOS = 2;

/** Finds out what `--hide` means in these files, and returns the function that takes that out of a table. */
export async function hiderFor(
  { triples, prefixes }: Pick<ReadGraph, 'triples' | 'prefixes'>,
  settings: Settings,
  opening: Opening,
  signal?: AbortSignal,
): Promise<(table: TripleTable) => Promise<TripleTable>> {
  if (settings.hide.length === 0) return async (table) => table;
  const run = runnerFor('load', { signal });
  const names = namesOf(settings, prefixes);
  const findings = await run(findInTable(triples, hiddenNamesOf(settings, names), settings.reasoning === 'owl'));
  report(findings, names, opening);
  const properties = findings.flatMap(({ name, below }) => [name, ...below]);
  return (table) => run(tableWithout(table, properties));
}

const idIn = ({ terms }: TripleTable, name: string): number | undefined => terms.find(termKey(iri(name)));

/** Calls `visit` with the subject and the object of each triple of the property. */
function eachPair(table: TripleTable, property: string, visit: (subject: number, object: number) => void): Work<void> {
  const id = idIn(table, property);
  return inSlices(id === undefined ? 0 : table.size, SLICE.cheap, (from, to) => {
    for (let row = from; row < to; row++) {
      if (table.predicates[row] === id) visit(table.subjects[row] as number, table.objects[row] as number);
    }
  });
}

/** `withEquivalents` is for OWL reasoning, under which each of two equivalent properties is below the other. */
function* findInTable(
  table: TripleTable,
  { named, subPropertyOf }: HiddenNames,
  withEquivalents: boolean,
): Work<Finding[]> {
  const children = new Map<number, number[]>();
  const link = (child: number, parent: number) => getOrCreate(children, parent, () => []).push(child);
  if (subPropertyOf) yield* eachPair(table, subPropertyOf, link);
  if (withEquivalents) {
    yield* eachPair(table, `${OWL}equivalentProperty`, link);
    yield* eachPair(table, `${OWL}equivalentProperty`, (one, other) => link(other, one));
  }
  const used = yield* propertiesIn(table);
  return named.map((name) => {
    const id = idIn(table, name);
    const reached = [...reachable(id === undefined ? [] : [id], (parent) => children.get(parent) ?? [])];
    const below = reached
      .map((one) => table.termOf(one))
      .flatMap(({ termType, value }) => (termType === 'NamedNode' && value !== name ? [value] : []));
    const isUsed = [name, ...below].some((one) => used.includes(one));
    return { name, below, isUsed, similar: isUsed ? undefined : mostSimilar(name, used) };
  });
}

/** Those of its triples, and those of the triples that its statements spell out. */
function* propertiesIn(table: TripleTable): Work<string[]> {
  const ids = new Set<number>();
  yield* inSlices(table.size, SLICE.cheap, (from, to) => {
    for (const id of table.predicates.subarray(from, to)) ids.add(id);
  });
  for (const { predicate } of SPELLINGS) yield* eachPair(table, predicate, (_, property) => ids.add(property));
  return [...ids].map((id) => table.termOf(id).value);
}

/** By local names, so the same name in another namespace comes first. */
function mostSimilar(name: string, properties: readonly string[]): string | undefined {
  const typosTo = (other: string) => levenshtein(fold(readableName(name)), fold(readableName(other))).steps;
  const near = properties.map((property) => ({ property, typos: typosTo(property) }));
  return near.filter(({ typos }) => typos <= MAX_TYPOS).sort((a, b) => a.typos - b.typos)[0]?.property;
}

/** A new table, because the old one keeps every term that it was given, and the reasoner reads those. */
function* tableWithout(table: TripleTable, properties: readonly string[]): Work<TripleTable> {
  const idsOf = (names: readonly string[]) => new Set(names.map((name) => idIn(table, name)));
  const hidden = idsOf(properties);
  /** For each part of a statement, such as `rdf:object`, the statements of hidden triples. */
  const statementsByPart = new Map<number | undefined, Set<number>>();
  for (const { predicate, parts } of SPELLINGS) {
    const statements = new Set<number>();
    yield* eachPair(table, predicate, (statement, property) => hidden.has(property) && statements.add(statement));
    for (const part of idsOf(parts)) statementsByPart.set(part, statements);
  }

  const isVisible = new Uint8Array(table.size);
  yield* inSlices(table.size, SLICE.costly, (from, to) => {
    for (let row = from; row < to; row++) {
      const predicate = table.predicates[row] as number;
      const isHidden = hidden.has(predicate) || statementsByPart.get(predicate)?.has(table.subjects[row] as number);
      isVisible[row] = Number(!isHidden);
    }
  });
  return yield* copyOf(table, isVisible);
}
