import { matchesOf, type TextMatch } from '../navigation/forgiving/matches.ts';
import type { Span } from '../navigation/forgiving/snippets.ts';
import { builder } from './builder.ts';

const SpanType = builder.objectRef<Span>('Span').implement({
  description: 'In UTF-16 code units.',
  fields: (t) => ({ start: t.exposeInt('start'), end: t.exposeInt('end') }),
});

const MatchType = builder.objectRef<TextMatch>('Match').implement({
  description: 'A text of a term in which a search finds words.',
  fields: (t) => ({
    feature: t.exposeString('feature', {
      description:
        "The chain from the term to the text, or to the thing that the text names. `?` for the term's own name.",
    }),
    text: t.exposeString('text', { description: 'Plain text: all of a short one, a piece of a long one.' }),
    spans: t.expose('spans', { description: 'The words that are found, in order.', type: [SpanType] }),
  }),
});

builder.objectField('Term', 'matches', (t) =>
  t.field({
    description: 'Where `about` finds the words of the text, best first.',
    type: [MatchType],
    nullable: true,
    args: { text: t.arg.string({ required: true }), first: t.arg.int({ required: true, defaultValue: 3 }) },
    resolve: ({ visit, item }, { text, first }) => matchesOf(visit, item, text, first),
  }),
);
