import { GatewayError } from '../../errors.ts';
import { splitChain } from '../../lisql/chain.ts';
import type { Token } from '../../lisql/printer.ts';
import { nodesOf, type Property, type Query, restriction } from '../../lisql/tree.ts';
import { iri, readableName } from '../../rdf/terms.ts';
import type { Visit } from '../visit.ts';
import { classesAlong, declaredInverseOf } from './classes.ts';
import { featureLabelOf } from './feature-label.ts';
import type { Glossary, Kind } from './glossary.ts';
import { isOpaque, localName, nameIn } from './names.ts';
import type { Name } from './nouns.ts';
import { classNounOf } from './relation.ts';
import { sentenceOf } from './sentence.ts';
import { wellKnownName } from './well-known.ts';

/** What a node of a query costs to say, in the units of the cost limit. */
const NODE_COST = 3;
/** If this many of the most specific classes have no usable name, there is no noun. */
const MAX_CLASSES_TRIED = 5;

type Namer = (iri: string) => Promise<Name>;

/** Classes and properties go by their English labels, as the grammar is English. Values are in the client's language. */
export async function sentenceFor(visit: Visit, query: Query): Promise<Token[]> {
  visit.spend(nodesOf(query).length * NODE_COST);
  return worded(visit, visit.languages(), englishNamer(visit), (glossary) => sentenceOf(query, glossary));
}

/** It avoids a promise where the label is already known, because a page asks for hundreds of labels. */
export function featureLabelFor(visit: Visit, feature: Query, languages: readonly string[]): string | Promise<string> {
  const { chain, end } = splitChain(feature);
  if (end.kind === 'term') return visit.graph.label(end.term, languages);
  const shown = end.kind === 'any' ? (chain.at(-1) ?? end) : end;
  const namer = async (name: string) => {
    const own = await nameIn(visit, name, languages);
    return own.isIdentifier ? (wellKnownName(name) ?? own) : own;
  };
  return worded(visit, languages, namer, (glossary) => featureLabelOf(shown, glossary));
}

/** The words for each property of a feature's chain. */
export function chainLabelsFor(visit: Visit, feature: Query, languages: readonly string[]): Promise<string[]> {
  const { chain } = splitChain(feature);
  return Promise.all(chain.map(({ property }) => featureLabelFor(visit, restriction(property), languages)));
}

function englishNamer(visit: Visit): Namer {
  return async (name) => wellKnownName(name) ?? (await nameIn(visit, name, ['en', ...visit.languages()]));
}

/**
 * Words something with a glossary that notes what it lacks, looks that up, and starts again. So the graph is asked only
 * what this wording needs: `father : Bob` has its noun, and costs no question about the class of fathers.
 */
async function worded<T>(
  visit: Visit,
  languages: readonly string[],
  namer: Namer,
  word: (glossary: Glossary) => T,
): Promise<T> {
  const names = new LookUps(namer);
  const labels = new LookUps(async (name: string) => visit.graph.label(iri(name), languages));
  const inverseNames = new LookUps((name: string) => unlessFailing(inverseName(visit, name, namer)));
  const kinds = new LookUps(
    (step: Property) => unlessFailing(kindAlong(visit, step)),
    (step) => `${step.direction} ${step.iri}`,
  );
  const glossary: Glossary = {
    nameOf: (name) => names.get(name) ?? localName(name),
    labelOf: (name) => labels.get(name) ?? readableName(name),
    inverseNameOf: (name) => inverseNames.get(name),
    kindAlong: (step) => kinds.get(step),
    containment: visit.names.containment,
  };
  for (;;) {
    const words = word(glossary);
    // The names decide what else is needed, so nothing else is looked up on a guess at them.
    const due = names.isLacking ? [names, labels] : [labels, inverseNames, kinds];
    if (!due.some(({ isLacking }) => isLacking)) return words;
    await Promise.all(due.map((lookUps) => lookUps.fetch()));
    for (const lookUps of [inverseNames, kinds]) lookUps.forgetLacks();
  }
}

/** The answers that have been fetched, and the questions that still lack one. */
class LookUps<Question, Answer> {
  private readonly answers = new Map<string, Answer>();
  private readonly lacks = new Map<string, Question>();

  constructor(
    private readonly lookUp: (question: Question) => Promise<Answer>,
    private readonly keyOf: (question: Question) => string = String,
  ) {}

  get isLacking(): boolean {
    return this.lacks.size > 0;
  }

  get(question: Question): Answer | undefined {
    const key = this.keyOf(question);
    if (!this.answers.has(key)) this.lacks.set(key, question);
    return this.answers.get(key);
  }

  async fetch(): Promise<void> {
    await Promise.all(
      [...this.lacks].map(async ([key, question]) => this.answers.set(key, await this.lookUp(question))),
    );
    this.forgetLacks();
  }

  forgetLacks(): void {
    this.lacks.clear();
  }
}

/** The sentence can be worded more plainly without this answer, so a slow or failing endpoint must not fail it. */
function unlessFailing<T>(answer: Promise<T>): Promise<T | undefined> {
  return answer.catch((error) => {
    if (error instanceof GatewayError) return undefined;
    throw error;
  });
}

async function inverseName(visit: Visit, property: string, namer: Namer): Promise<Name | undefined> {
  const inverse = await declaredInverseOf(visit, property);
  const name = inverse === undefined ? undefined : await namer(inverse);
  return name && !isOpaque(name) ? name : undefined;
}

async function kindAlong(visit: Visit, step: Property): Promise<Kind | undefined> {
  const classes = (await classesAlong(visit, step)).slice(0, MAX_CLASSES_TRIED);
  const names = await Promise.all(classes.map((one) => englishNamer(visit)(one.iri)));
  const kinds = names.flatMap((name, i) => {
    const noun = classNounOf(name);
    const isUsable = !name.isForeign && !isOpaque(name) && noun.head !== 'item';
    return isUsable ? [{ noun, depth: classes[i]?.depth ?? 0 }] : [];
  });
  return kinds[0];
}
