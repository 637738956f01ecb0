import { chainLabelsFor, featureLabelFor, sentenceFor } from '../navigation/wording/look-up.ts';
import { builder } from './builder.ts';

builder.objectFields('Place', (t) => ({
  sentence: t.field({
    description:
      'The query in plain English, in pieces that lead to its foci: every person whose father was born before 1800.',
    type: ['Token'],
    nullable: true,
    resolve: async ({ visit, focused }) => (await sentenceFor(visit, focused.query)).map((token) => ({ visit, token })),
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
