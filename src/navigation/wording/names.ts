import { iri, readableName } from '../../rdf/terms.ts';
import { DIRECT_PROPERTY } from '../../rdf/vocabularies/iris.ts';
import type { Visit } from '../visit.ts';
import type { Name } from './nouns.ts';

const ENGLISH = /^(?:en(?:-|$)|mul$|$)/;
/** CIDOC-CRM and its extensions number their terms, in local names and often in labels: `P14_carried_out_by`. */
const NUMBERED_VOCABULARY = /cidoc-crm\.org|erlangen-crm\.org|ics\.forth\.gr\/isl|iflastandards\.info/;
const TERM_NUMBER = /^[A-Z]{1,3}\d+(?:\.\d+)?[a-z]? (?=\S)/;
/** OBO's labels, such as `has_exact_synonym`. */
const SNAKE_CASE = /^\p{L}+(?:_\p{L}+)+$/u;

export const localName = (name: string): Name => ({
  text: withoutTermNumber(readableName(name), name),
  isIdentifier: true,
  isForeign: false,
});

/** What a class or a property is called, in the first of the languages that it has a label in. */
export async function nameIn(visit: Visit, name: string, languages: readonly string[]): Promise<Name> {
  const { graph } = visit;
  const [label, labels] = await Promise.all([graph.label(iri(name), languages), graph.labels(name)]);
  // Extracts of Wikidata often lack the triples that link a property to its entity.
  if (labels.length === 0 && DIRECT_PROPERTY.test(name)) {
    return nameIn(visit, name.replace(DIRECT_PROPERTY, '$1/entity/$2'), languages);
  }
  // Editors make labels such as "art Museum" from local names such as `artMuseum`.
  if (label === readableName(name) || (/^\p{Ll}/u.test(label) && label.replaceAll(' ', '') === readableName(name)))
    return localName(name);
  // `labels` need not hold a label in a language that only this field asked for.
  const tags = labels.filter(([one]) => one === label).map(([, language]) => language);
  const isForeign = !(tags.length > 0 ? tags : languages.slice(0, 1)).some((tag) => ENGLISH.test(tag));
  const text = SNAKE_CASE.test(label) ? label.replaceAll('_', ' ') : withoutTermNumber(label, name);
  return { text, isIdentifier: false, isForeign };
}

function withoutTermNumber(text: string, name: string): string {
  return NUMBERED_VOCABULARY.test(name) ? text.replace(TERM_NUMBER, '') : text;
}

/** Whether it is a code that tells a reader nothing, such as Q33506. */
export const isOpaque = ({ text, isIdentifier }: Name): boolean => isIdentifier && /\d{2}|^\p{L}\d$/u.test(text);
