import { isSafeFocus } from '../navigation/links.ts';
import { builder, shown } from './builder.ts';

builder.objectType('Focus', {
  description: 'A node of a query. `start` and `end` locate its `lisql` in that of the place, in UTF-16 code units.',
  fields: (t) => ({
    index: t.int({ resolve: ({ span }) => span.index }),
    parent: t.int({ nullable: true, resolve: ({ span }) => span.parent }),
    lisql: t.string({ resolve: ({ place, span }) => place.lisql.slice(span.start, span.end) }),
    start: t.int({ resolve: ({ span }) => span.start }),
    end: t.int({ resolve: ({ span }) => span.end }),
    safe: t.boolean({
      description: 'Whether there are items at it.',
      nullable: true,
      resolve: ({ place, span }) => isSafeFocus(place, span.index),
    }),
  }),
});

builder.objectType('Token', {
  fields: (t) => ({
    text: t.string({
      description: 'Spaces included, so that the texts add up to the query.',
      resolve: ({ token }) => token.text,
    }),
    term: t.field({ type: 'Term', nullable: true, resolve: ({ visit, token }) => shown(visit, token.term) }),
    focus: t.int({
      description:
        "Where a click on it should move the focus. A property's name leads to its value, and its marker to the restriction.",
      resolve: ({ token }) => token.focus,
    }),
  }),
});
