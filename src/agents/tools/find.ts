import { z } from 'zod';
import { COUNT, type Feature, TERM_FIELDS, type Term } from '../api.ts';
import { openPlace } from '../place.ts';
import { countedText, cut, LABEL_LENGTH, termText } from '../text/format.ts';
import { tool } from '../tool.ts';

const SUGGESTIONS = 15;
const TYPES = 3;

interface Suggestion extends Feature {
  readonly kind: string;
  readonly term: (Term & { readonly types: readonly Term[]; readonly description: string | null }) | null;
}

const SUGGEST = `query($lisql: String!, $text: String!) { place(lisql: $lisql) {
  suggestions(text: $text, first: ${SUGGESTIONS}) {
    lisql kind count ${COUNT} term { ${TERM_FIELDS} description types { ${TERM_FIELDS} } }
  }
} }`;

export const find = tool({
  name: 'find',
  title: 'Find names',
  description:
    'Turns words into LISQL: the classes, properties, items and values that are called so, best first. Each has items, ' +
    'and can be joined to a query with `and`. Look for one thing at a time, such as "albums" or "Paul McCartney".',
  input: z.strictObject({
    text: z.string().describe('A name or a few words'),
    within: z.string().optional().describe('A LISQL query. Only what its items have is found, with their counts.'),
  }),

  async run(api, { text, within }) {
    const place = within?.trim() ? await openPlace(api, within) : undefined;
    const lisql = place?.lisql ?? '?';
    const heading = place?.heading ?? [];
    if (place?.isEmpty) return { sections: heading, view: [['lisql', lisql]] };

    const { suggestions } = (await api.ask<{ place: { suggestions: Suggestion[] } }>(SUGGEST, { lisql, text })).place;
    const [best] = suggestions;
    if (!best) {
      const advice = place ? 'Try fewer or other words, or without `within`.' : 'Try fewer or other words.';
      const line = `Nothing was found for ${JSON.stringify(cut(text, LABEL_LENGTH))}. ${advice}`;
      return { sections: [...heading, { lines: [line] }], view: [['lisql', lisql]] };
    }
    const closing = (shown: number) =>
      shown < suggestions.length || shown === SUGGESTIONS
        ? `… These are the best ${shown}. For others, give more words, or narrow with \`within\`.`
        : undefined;
    return {
      sections: [...heading, { title: 'LISQL | items | what it is', lines: linesOf(suggestions), closing }],
      view: [['lisql', place ? `(${lisql}) and ${best.lisql}` : best.lisql]],
    };
  },
});

/** Classes and a description tell namesakes apart. They are given once for a term that is in several suggestions. */
function linesOf(suggestions: readonly Suggestion[]): string[] {
  return suggestions.map((suggestion, position) => {
    const { term, kind } = suggestion;
    if (!term || suggestions.findIndex((other) => other.term?.lisql === term.lisql) < position)
      return countedText(suggestion);
    const types = kind === 'VALUE' ? term.types.slice(0, TYPES).map((type) => `a ${termText(type)}`) : [];
    const about = [types.join(', '), cut(term.description ?? '', LABEL_LENGTH)].filter(Boolean).join('; ');
    return about ? `${countedText(suggestion)} | ${about}` : countedText(suggestion);
  });
}
