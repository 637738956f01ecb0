import { inverse, type Property } from '../../lisql/tree.ts';
import type { Glossary } from './glossary.ts';
import { type Noun, pluralOf } from './nouns.ts';
import { isInside, type Predicate, reducedOf } from './relation.ts';
import { relationAlong } from './steps.ts';

/**
 * What a step leads to, in the plural, for after "with" and a number: "tracks", "paintings" or "rivers that flow into
 * it". Undefined if the step is not said as a noun or as something that those things do.
 */
export function thingsAlong(step: Property, glossary: Glossary): string | undefined {
  const relation = relationAlong(step, glossary);
  if (relation.form === 'noun') return pluralOf(relation.noun);
  const backwards = relationAlong(inverse(step), glossary);
  if (step.opt || backwards.form !== 'verb') return undefined;
  const kind = glossary.kindAlong(step)?.noun;
  return kind && isInside(backwards.predicate) ? pluralOf(kind) : thingsThat(kind, backwards.predicate, 'it');
}

/** "cities located in it", "students that take this course". */
export function thingsThat(kind: Noun | undefined, predicate: Predicate, object: string): string {
  const things = kind ? pluralOf(kind) : 'things';
  return `${things} ${reducedOf(predicate) ?? `that ${pluralVerbOf(predicate)}`} ${object}`;
}

function pluralVerbOf({ affirmed, denied }: Predicate): string {
  if (denied?.negation === 'does not') return denied.rest;
  return affirmed.replace(/^is\b/, 'are').replace(/^was\b/, 'were');
}
