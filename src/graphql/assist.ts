import { type Completion, completionsOf } from '../navigation/assist/completions.ts';
import { type Hint, hintsAt } from '../navigation/assist/hints/hints.ts';
import { suggestionsAt } from '../navigation/assist/suggestions.ts';
import { chainLabelsFor, featureLabelFor, sentenceFor } from '../navigation/wording/look-up.ts';
import { builder } from './builder.ts';

const HintType = builder.objectRef<Hint>('Hint').implement({
  description: 'A likely slip in a query.',
  fields: (t) => ({
    message: t.exposeString('message', { description: 'In English, with LISQL between backticks.' }),
    focus: t.exposeInt('focus', { description: 'The part that it is about.' }),
    target: t.expose('target', {
      description: 'The query as it was probably meant, with all its slips mended, if that has items.',
      type: 'Place',
      nullable: true,
    }),
  }),
});

const CompletionType = builder.objectRef<Completion>('Completion').implement({
  description: 'A way to go on typing. Offsets are in UTF-16 code units.',
  fields: (t) => ({
    text: t.exposeString('text', { description: 'Replaces the text from `start` to `end`.' }),
    start: t.exposeInt('start'),
    end: t.exposeInt('end'),
    label: t.string({ description: 'Words for people.', resolve: (completion) => completion.label() }),
    count: t.expose('count', {
      description: 'The items of the whole query with this completion, once it is closed.',
      type: 'Count',
      nullable: true,
    }),
  }),
});

builder.queryField('completions', (t) =>
  t.field({
    description:
      'Ways to go on typing an unfinished query at the offset `at` (by default its end), best first. Each leads to ' +
      'items once brackets and open restrictions are closed. The word being typed is matched like a search.',
    type: [CompletionType],
    nullable: true,
    args: {
      lisql: t.arg.string({ required: true }),
      at: t.arg.int(),
      first: t.arg.int({ required: true, defaultValue: 10 }),
    },
    resolve: (_, { lisql, at, first }, context) => completionsOf(context.lisqlVisit, lisql, at ?? lisql.length, first),
  }),
);

builder.objectFields('Place', (t) => ({
  sentence: t.field({
    description:
      'The query in plain English, in pieces that lead to its foci: every person whose father was born before 1800.',
    type: ['Token'],
    nullable: true,
    resolve: async ({ visit, focused }) => (await sentenceFor(visit, focused.query)).map((token) => ({ visit, token })),
  }),
  suggestions: t.field({
    description:
      'One search box: the classes, properties, items, and values of any property that match the text here, most ' +
      'relevant first.',
    type: ['Feature'],
    nullable: true,
    args: { text: t.arg.string({ required: true }), first: t.arg.int({ required: true, defaultValue: 10 }) },
    resolve: (place, { text, first }) => suggestionsAt(place, text, first),
  }),
  hints: t.field({
    description:
      "Likely slips in the query: a name that the graph lacks, or a test that cannot fit the property's values.",
    type: [HintType],
    nullable: true,
    resolve: hintsAt,
  }),
}));

builder.objectFields('Feature', (t) => ({
  label: t.string({
    description: 'Words for people, for what it ends in: Album, artist of, The Beatles, 1970 to 1979.',
    args: { languages: t.arg.stringList() },
    resolve: ({ place: { visit }, query }, { languages }) => featureLabelFor(visit, query, visit.languages(languages)),
  }),
  via: t.stringList({
    description: 'Words for each property of its chain, in order: `track : writer of ?` has "track" and "writer of".',
    args: { languages: t.arg.stringList() },
    resolve: ({ place: { visit }, query }, { languages }) => chainLabelsFor(visit, query, visit.languages(languages)),
  }),
}));
