import { operandOf, type Part } from './parts.ts';
import { endsInClause, type Phrase, say, suffix } from './phrase.ts';

/** "with", a determiner and a noun. */
const LEAD_WORDS = 3;

/**
 * Joins the phrases of these parts by "and". A denial of the same things as before does not name them again: "with a
 * painting created by Monet" and "with no painting created by Renoir" become "with a painting created by Monet and none
 * created by Renoir".
 */
export function joinedWithNone(phrases: readonly Phrase[], parts: readonly Part[], whole: Part): Phrase {
  return phrases.flatMap((phrase, i) => {
    const [before, beforePart, part] = [phrases[i - 1], parts[i - 1], parts[i]];
    if (!before || !beforePart || !part) return phrase;
    const comma = endsInClause(before) ? suffix(',', whole) : [];
    if (!isAboutTheSame(beforePart, part) || !startAlike(before, phrase))
      return [...comma, ...say('and', whole), ...phrase];
    // Every node needs a word of its own, and the one that can be clicked matters more to the restriction.
    return [...comma, ...say('and', part), ...say('none', operandOf(part)), ...phrase.slice(LEAD_WORDS)];
  });
}

/** Whether the second part denies a step along the same property as the first takes, to something with one condition. */
function isAboutTheSame(first: Part, { query: second }: Part): boolean {
  if (second.kind !== 'not' || second.operand.kind !== 'restriction') return false;
  const { query } = first.query.kind === 'not' ? operandOf(first) : first;
  const { property, operand } = second.operand;
  return query.kind === 'restriction' && query.property.iri === property.iri && operand.kind === 'restriction';
}

/** A noun with a term stands for a node of the query, and cannot be left out. */
function startAlike(first: Phrase, second: Phrase): boolean {
  const [firstNoun, secondNoun] = [first[LEAD_WORDS - 1], second[LEAD_WORDS - 1]];
  return first[0]?.text === 'with' && firstNoun?.text === secondNoun?.text && !secondNoun?.term;
}
