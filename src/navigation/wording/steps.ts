import type { Property } from '../../lisql/tree.ts';
import type { Glossary } from './glossary.ts';
import { articleOf, type Name, quoted, wordsOf } from './nouns.ts';
import { copular, directed, type Predicate, type Relation, relationOf } from './relation.ts';

/** Whether it is what LISQL writes as `in`. */
export function isContainment({ iri, direction, opt, trans }: Property, { containment }: Glossary): boolean {
  return opt && trans && iri === containment?.iri && direction === containment.direction;
}

/** How a property is said with its direction, `opt` and `trans`. */
export function relationAlong(property: Property, glossary: Glossary): Relation {
  if (isContainment(property, glossary)) return { form: 'verb', predicate: copular('is', ['in']) };
  const { iri, direction, opt, trans } = property;
  const name = glossary.nameOf(iri);
  if (direction === 'both') return asLinks(property, name);
  const oneStep = direction === 'forward' ? relationOf(name) : backwards(iri, glossary);
  if (!opt && !trans) return oneStep;
  const steps = trans ? repeated(oneStep) : oneStep;
  return (steps && (opt ? optional(steps) : steps)) ?? asLinks(property, name);
}

/** Whether English has no direct way to say it: "that Oslo is located in", "is a “music by” value of". */
export function isAwkward(relation: Relation): boolean {
  return relation.form === 'reversed' || (relation.form !== 'verb' && relation.noun.isPlain === true);
}

/** A declared inverse lends its name where the property's own reads badly backwards. */
function backwards(iri: string, glossary: Glossary): Relation {
  const own = directed(relationOf(glossary.nameOf(iri)), 'inverse');
  const inverseName = isAwkward(own) ? glossary.inverseNameOf(iri) : undefined;
  const declared = inverseName && relationOf(inverseName);
  return declared && !isAwkward(declared) ? declared : own;
}

const ADVERB = 'directly or indirectly';

function repeated(relation: Relation): Relation | undefined {
  if (relation.form === 'noun' || relation.form === 'nounOf') {
    const text = `direct or indirect ${relation.noun.text}`;
    // With its whole text for a head, it is not one of a kind, as a father is.
    return { ...relation, noun: { ...relation.noun, text, head: text } };
  }
  return relation.role ? undefined : { form: relation.form, predicate: withAdverb(relation.predicate) };
}

function withAdverb({ affirmed, denied }: Predicate): Predicate {
  const [, auxiliary = '', rest] = /^((?:is|was|can|may|must|should|will) )?(.*)$/s.exec(affirmed) ?? [];
  return {
    affirmed: `${auxiliary}${ADVERB} ${rest}`,
    denied: denied && { negation: denied.negation, rest: `${ADVERB} ${denied.rest}` },
  };
}

function optional(relation: Relation): Relation | undefined {
  const orItself = (step: string): Relation => ({ form: 'verb', predicate: { affirmed: `is, or ${step},` } });
  if (relation.form === 'verb' && !relation.role) return orItself(relation.predicate.affirmed);
  if (!('noun' in relation) || relation.noun.number !== 'singular') return undefined;
  const one = `${articleOf(relation.noun)} ${relation.noun.text}`;
  return orItself(relation.form === 'noun' ? `has as ${one}` : `is ${one} of`);
}

/** The plain way to say any step. */
function asLinks(property: Property, name: Name): Relation {
  const links = linksInWords(property, quoted(wordsOf(name).join(' ')));
  const complement = {
    forward: `connected by ${links} to`,
    inverse: `reached by ${links} from`,
    both: `connected by ${links}, in either direction, to`,
  };
  return { form: 'verb', predicate: copular('is', [complement[property.direction]]) };
}

function linksInWords({ opt, trans }: Property, name: string): string {
  if (trans) return `${opt ? 'zero' : 'one'} or more ${name} links`;
  return opt ? `at most one ${name} link` : name;
}
