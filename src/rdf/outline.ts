// A node without a name is shown by its own label or else by an outline of what it says, as in "event: 1649, England".
import { compareText } from '../collections.ts';
import { labelPathsOf, rankOf, tierOf } from './label-paths.ts';
import { type Label, labelFrom } from './labels.ts';
import { memberNumberOf } from './lists.ts';
import { isNamed, literal, type NamedTerm, readableName, type Term } from './terms.ts';
import { OWL, rdf, type Vocabulary } from './vocabulary.ts';

const SHOWN_VALUES = 3;
const SHOWN_LENGTH = 40;
/** An outline looks this many steps into the blank nodes that its node holds, and at this many of them in each. */
export const OUTLINE_DEPTH = 2;
const MAX_NESTED = 20;
const QUANTIFIERS: ReadonlyMap<string, string> = new Map([
  [`${OWL}someValuesFrom`, 'some'],
  [`${OWL}allValuesFrom`, 'only'],
  [`${OWL}hasValue`, 'value'],
]);

interface Said {
  readonly property: string;
  readonly term: Term;
}

/** For a blank node, a bare number such as that of `[ rdf:value "12" ; :unit :kg ]` says less than the outline does. */
export const isTelling = ([text, , rank]: Label): boolean => tierOf(rank) === 0 || /\p{L}/u.test(text);

/** The labels of a blank node. `linkedOf` gives the statements of a value that stands for a name. */
export function labelsAmong<S extends Said>(
  statements: readonly S[],
  vocabulary: Vocabulary,
  linkedOf: (link: S) => readonly Said[],
): Label[] {
  const under = (all: readonly Said[], properties: readonly string[]) =>
    all.filter(({ property }) => properties.includes(property)).map(({ term }) => term);
  const labels = labelPathsOf(vocabulary).flatMap(({ property, text, kinds = [] }, position) =>
    statements.flatMap((statement) => {
      if (statement.property !== property) return [];
      if (!text) return [labelFrom(statement.term, rankOf(vocabulary, position))];
      const linked = linkedOf(statement);
      const rank = rankOf(
        vocabulary,
        position,
        under(linked, kinds).map(({ value }) => value),
      );
      return under(linked, [text]).map((term) => labelFrom(term, rank));
    }),
  );
  return labels.filter((label) => label !== undefined).filter(isTelling);
}

export interface Outline<S> {
  /** Its first class. */
  readonly types: readonly NamedTerm[];
  /** Its first other values. */
  readonly values: readonly NamedTerm[];
  /** If those are too few: the statements that lead to blank nodes. */
  readonly nested: readonly S[];
  /** For when none of these has anything to show. */
  readonly standIn: string;
  /** Whether its values are the words of a phrase, and no list. */
  readonly isPhrase?: boolean;
}

/** An OWL restriction reads as ontology editors write it: "part of some mantle". */
function restrictionOutlineOf(statements: readonly Said[]): Outline<never> | undefined {
  const subject = statements.find(({ property }) => property === `${OWL}onProperty`)?.term;
  if (!subject || !isNamed(subject)) return undefined;
  const [filler, ...others] = statements.filter(({ property }) => QUANTIFIERS.has(property));
  if (!filler || others.length > 0 || !isNamed(filler.term)) return undefined;
  const values = [subject, literal(QUANTIFIERS.get(filler.property) ?? ''), filler.term];
  return { types: [], values, nested: [], standIn: '', isPhrase: true };
}

export function outlineOf<S extends Said>(statements: readonly S[], { type }: Vocabulary): Outline<S> {
  const phrase = restrictionOutlineOf(statements);
  if (phrase) return phrase;
  const sorted = statements.toSorted(
    (a, b) =>
      (memberNumberOf(a.property) ?? 0) - (memberNumberOf(b.property) ?? 0) ||
      compareText(a.term.termType, b.term.termType) ||
      compareText(a.property, b.property) ||
      compareText(a.term.value, b.term.value),
  );
  const namedUnder = (isWanted: (property: string) => boolean) =>
    sorted.flatMap(({ property, term }) => (isWanted(property) && isNamed(term) ? [term] : []));
  const values = namedUnder((property) => property !== type && property !== rdf.rest).slice(0, SHOWN_VALUES);
  const nested = sorted.filter(({ property, term }) => property !== type && !isNamed(term));
  return {
    types: namedUnder((property) => property === type).slice(0, 1),
    values,
    // Blank nodes have no order, so to take only some of them would give another label on each engine.
    nested: values.length < SHOWN_VALUES && nested.length <= MAX_NESTED ? nested : [],
    standIn: sorted[0] ? `something with ${readableName(sorted[0].property)}` : 'something unnamed',
  };
}

/** The texts that an outline shows, given the labels of its values, and those texts of each of its nested nodes. */
export function textsOf<S extends Said>(
  { nested }: Outline<S>,
  values: readonly string[],
  inner: readonly (readonly string[])[],
): string[] {
  const ordered = nested
    .map(({ property }, i) => ({ property, texts: inner[i] ?? [] }))
    .sort((a, b) => (a.property === b.property ? compareText(a.texts.join(), b.texts.join()) : 0));
  return [...values, ...ordered.flatMap(({ texts }) => texts)].slice(0, SHOWN_VALUES);
}

export function describe(
  { standIn, isPhrase }: Outline<unknown>,
  types: readonly string[],
  texts: readonly string[],
): string {
  if (isPhrase) return texts.join(' ');
  const list = (labels: readonly string[]) => labels.map(shorten).filter(Boolean).join(', ');
  return [list(types), list(texts)].filter(Boolean).join(': ') || standIn;
}

function shorten(text: string): string {
  const characters = [...text.trim()];
  return characters.length > SHOWN_LENGTH ? `${characters.slice(0, SHOWN_LENGTH).join('')}…` : text.trim();
}
