import { type Noun, pluralOf } from './nouns.ts';
import { type Predicate, reducedOf } from './relation.ts';

/** "cities located in it", "students that take this course". */
export function thingsThat(kind: Noun | undefined, predicate: Predicate, object: string): string {
  const things = kind ? pluralOf(kind) : 'things';
  return `${things} ${reducedOf(predicate) ?? `that ${pluralVerbOf(predicate)}`} ${object}`;
}

function pluralVerbOf({ affirmed, denied }: Predicate): string {
  if (denied?.negation === 'does not') return denied.rest;
  return affirmed.replace(/^is\b/, 'are').replace(/^was\b/, 'were');
}
