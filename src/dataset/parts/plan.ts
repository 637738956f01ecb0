import { readableLanguages } from '../../rdf/languages.ts';
import type { Vocabulary } from '../../rdf/vocabulary.ts';
import type { Link } from '../../sparql/queries/part-queries.ts';

/** One step of a chain that a part follows from its items. */
export interface ChainStep {
  /** Any one of these: a property with those below it, in one direction or both. */
  readonly links: readonly Link[];
  /** `opt`: the steps after it also start from where it starts. */
  readonly isOptional: boolean;
  /** `trans`. */
  readonly isRepeated: boolean;
  readonly next: readonly ChainStep[];
}

/** What a part holds around its items. docs/parts.md describes the levels. */
export interface PartPlan {
  /** The last level whose nodes have all their outgoing triples. The items are level 0. */
  readonly depth: number;
  readonly vocabulary: Vocabulary;
  /** The links that lead from a node to what it is `in`. */
  readonly containment: readonly Link[];
  /** The triples of these chains are kept, and their nodes are of level 1. */
  readonly follow?: readonly ChainStep[];
  /** Only texts in these languages, in `mul` and in none are kept. By default, all are. */
  readonly languages?: readonly string[] | undefined;
  /** A predicate whose IRI starts with one of these is left out, unless a chain follows it. */
  readonly skippedPrefixes?: readonly string[];
  /** Like `languages`, but for the labels of the rim only. A node with none in these languages keeps all its labels. */
  readonly rimLanguages?: readonly string[] | undefined;
  /** The triples of a predicate whose IRI starts with one of these are kept, but nothing about their objects. */
  readonly unfollowedPrefixes?: readonly string[];
}

/** The links of a property in LISQL's terms, as in `linksOf([iri], 'inverse')` for `part of`. */
export function linksOf(predicates: Iterable<string>, direction: 'forward' | 'inverse' | 'both'): Link[] {
  const ways = { forward: [false], inverse: [true], both: [false, true] }[direction];
  return [...predicates].flatMap((predicate) => ways.map((isInverse) => ({ predicate, isInverse })));
}

export const predicatesOf = (links: readonly Link[], isInverse: boolean): string[] => [
  ...new Set(links.filter((link) => link.isInverse === isInverse).map(({ predicate }) => predicate)),
];

export const allSteps = (steps: readonly ChainStep[]): ChainStep[] =>
  steps.flatMap((step) => [step, ...allSteps(step.next)]);

/** The language ranges that a plan keeps. Whoever asks for `pt-BR` can read `pt` too, and for `nb`, `no`. */
export function languageRangesOf({ languages }: Pick<PartPlan, 'languages'>): string[] | undefined {
  return languages && [...new Set([...readableLanguages(languages.map((tag) => tag.toLowerCase())), 'mul'])];
}

export const startsWithAny = (iri: string, prefixes: readonly string[] = []): boolean =>
  prefixes.some((prefix) => iri.startsWith(prefix));
