import { compareText } from '../collections.ts';
import type { Counted } from '../graph/answers.ts';
import type { Graph } from '../graph/graph.ts';
import { ANY, and, instanceOf, not, property, type Query, restriction } from '../lisql/tree.ts';
import { fold } from '../rdf/folding.ts';
import { readableName } from '../rdf/terms.ts';
import { type Vocabulary, xsd } from '../rdf/vocabulary.ts';

/** What a property is called if it names its subject, in several languages, folded. */
const NAME_WORDS =
  'name label nom nombre nome naam navn namn nimi nazwa nazev bezeichnung libelle имя название 名称 名前';
const TITLE_WORDS = 'title headline titre titulo titolo titel tytul';
/** Words before "name" that leave it the subject's own whole name, unlike "first", "former" or "artist". */
const WHOLE_NAME_QUALIFIERS = 'full display pref preferred official common canonical standard legal scientific main';
/** Such a property does not give the label, even if it is declared to be a kind of label. */
const SECONDARY = /alt|hidden|nick|former|other|synonym|abbrev|acronym|sort|first|last|given|family/;

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(' ').map(fold));
const NAMES = setOf(NAME_WORDS);
const TITLES = setOf(TITLE_WORDS);
const QUALIFIERS = setOf(WHOLE_NAME_QUALIFIERS);

/** Why a property may give labels, most convincing first. */
const EVIDENCE = { subproperty: 0, name: 1, title: 2, qualified: 3, namedAfterClass: 4 } as const;

/** These three bound the work, whatever the size of the graph. */
const MAX_CANDIDATES = 12;
const MAX_DESCRIBED_PROPERTIES = 200;
const SAMPLED_VALUES = 50;

const MAX_LABEL_LENGTH = 200;
/** This share of the items must have a text, and of the sampled texts this share must be short. */
const MIN_TEXT_SHARE = 0.8;
/** A value that this share of the items have in common tells a kind, as the title "Dr" does, and names nothing. */
const MAX_SHARED = 0.25;
/** An item with more titles than this in a language lists those of its parts, such as an album's tracks. */
const MAX_VALUES_EACH = 2;
const NOT_A_NUMBER: Query = { kind: 'match', pattern: '[^0-9 .,:+-]' };

interface Candidate {
  readonly iri: string;
  readonly evidence: number;
  readonly uses: number;
  /** For `productName`, the class Product: it names products, and not the orders that mention one. */
  readonly owner?: string;
}

/**
 * The data's own label properties, best first: those that are called like a name, hold short texts, and label items
 * that the known ones leave without a label. It asks a few dozen questions at most, none for a long list.
 */
export async function inferLabelProperties(graph: Graph, vocabulary: Vocabulary): Promise<string[]> {
  const [{ groups }, classes] = await Promise.all([
    graph.facets({ items: ANY }, 'PROPERTY'),
    graph.facets({ items: ANY }, 'CLASS'),
  ]);
  const classNames = new Map(classes.groups.map(({ term }) => [keyOf(readableName(term.value)), term.value]));
  const used = groups.toSorted((a, b) => b.count.value - a.count.value || compareText(a.term.value, b.term.value));
  const iris = used.map(({ term }) => term.value);
  const hierarchy = await graph.hierarchy('properties', iris, 'above');
  const above = (iri: string) => [...hierarchy.above(iri)];
  const isKindOfLabel = (iri: string) => above(iri).some((one) => vocabulary.labels.includes(one));
  const unknown = used.filter(({ term }) => !vocabulary.labels.includes(term.value));
  const candidates = await Promise.all(
    unknown.map(async (one, position) => {
      // An opaque name such as P1 says nothing, but its label may.
      const labels = position < MAX_DESCRIBED_PROPERTIES ? await graph.labels(one.term.value) : [];
      const names = [readableName(one.term.value), ...labels.map(([text]) => text)];
      return candidateOf(one, names, isKindOfLabel(one.term.value), classNames);
    }),
  );
  const likeliest = candidates
    .filter((candidate) => candidate !== undefined)
    .sort((a, b) => a.evidence - b.evidence || b.uses - a.uses)
    .slice(0, MAX_CANDIDATES);

  const inferred: string[] = [];
  for (const candidate of likeliest) {
    // In a query, a property stands for those below it too. One above the candidate would hide all its items.
    const others = [...vocabulary.labels, ...inferred].filter(
      (label) => iris.includes(label) && !above(candidate.iri).includes(label),
    );
    const unlabelled = and(having(candidate.iri), ...others.map((label) => not(having(label))));
    if (await labelsWell(graph, candidate, unlabelled)) inferred.push(candidate.iri);
  }
  return inferred;
}

const having = (iri: string) => restriction(property(iri));

/** `hasFullName` and "full name" are both "fullname". */
const keyOf = (name: string) => fold(name.replace(/^has(?=[\p{Lu}\s_-])/u, '')).replace(/[\s_-]+/g, '');

function candidateOf(
  { term, count }: Counted,
  names: string[],
  isKindOfLabel: boolean,
  classNames: ReadonlyMap<string, string>,
): Candidate | undefined {
  const found = { iri: term.value, uses: count.value };
  if (isKindOfLabel && !SECONDARY.test(fold(readableName(term.value)))) {
    return { ...found, evidence: EVIDENCE.subproperty };
  }
  const readings = names.flatMap((name): Candidate[] => {
    const text = keyOf(name);
    if (NAMES.has(text)) return [{ ...found, evidence: EVIDENCE.name }];
    if (TITLES.has(text)) return [{ ...found, evidence: EVIDENCE.title }];
    const start = /^(.+)(?:name|label|title)$/.exec(text)?.[1];
    if (start === undefined) return [];
    if (QUALIFIERS.has(start)) return [{ ...found, evidence: EVIDENCE.qualified }];
    return classNames.has(start)
      ? [{ ...found, evidence: EVIDENCE.namedAfterClass, owner: classNames.get(start) }]
      : [];
  });
  return readings.sort((a, b) => a.evidence - b.evidence)[0];
}

async function labelsWell(graph: Graph, { iri, evidence, owner }: Candidate, unlabelled: Query): Promise<boolean> {
  const count = async (...conditions: Query[]) => (await graph.count({ items: and(unlabelled, ...conditions) })).value;
  const total = await count();
  if (total === 0) return false;
  const texts = { items: unlabelled, chain: [having(iri)], end: NOT_A_NUMBER };
  const [withText, { groups }] = await Promise.all([
    count(restriction(property(iri), NOT_A_NUMBER)),
    graph.values(texts, SAMPLED_VALUES),
  ]);
  const sample = groups.slice(0, SAMPLED_VALUES);
  const [commonest] = sample;
  if (!commonest || withText < MIN_TEXT_SHARE * total) return false;
  if (sample.filter(isShortText).length < MIN_TEXT_SHARE * sample.length) return false;
  if (evidence <= EVIDENCE.name) return true;
  if (commonest.count.value > Math.max(1, MAX_SHARED * total)) return false;
  const languages = new Set(sample.map(({ term }) => term.termType === 'Literal' && term.language));
  if ((await graph.valueCount(texts)).value > MAX_VALUES_EACH * languages.size * total) return false;
  return owner === undefined || (await count(instanceOf(owner))) >= total;
}

function isShortText({ term }: Counted): boolean {
  const isText = term.termType === 'Literal' && (term.language !== '' || term.datatype.value === xsd.string);
  return isText && term.value.length <= MAX_LABEL_LENGTH;
}
