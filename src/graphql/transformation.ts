import type { Span } from '../lisql/printer.ts';
import { STEP_KINDS } from '../lisql/step-input.ts';
import { Place } from '../navigation/place.ts';
import { transform } from '../navigation/transform.ts';
import { builder } from './builder.ts';

const TransformationKind = builder.enumType('TransformationKind', { values: STEP_KINDS });

export const TransformationInput = builder.inputType('TransformationInput', {
  fields: (t) => ({
    kind: t.field({ type: TransformationKind, required: true }),
    feature: t.string({
      description: 'Needed by AND, CROSS, TICK, UNTICK and EXAMPLES; `?` by default for OR, MINUS and PIVOT.',
    }),
    focus: t.int({ description: 'For FOCUS only.' }),
  }),
});

builder.mutationField('transform', (t) =>
  t.field({
    description:
      'Takes the steps one after the other. Without `allowEmpty`, one that leaves no items fails with DEAD_END.',
    type: 'Place',
    args: {
      lisql: t.arg.string({ required: true, defaultValue: '?' }),
      focus: t.arg.int({ required: true, defaultValue: 0 }),
      steps: t.arg({ type: [TransformationInput], required: true }),
      allowEmpty: t.arg.boolean({ required: true, defaultValue: false }),
    },
    resolve: (_, { lisql, focus, steps, allowEmpty }, context) =>
      transform(Place.at(context.lisqlVisit, lisql, focus), steps, allowEmpty),
  }),
);

builder.objectType('Transformation', {
  description: 'A safe step. Send its `kind`, `feature` and `focus` to `transform`, or read the result from `target`.',
  fields: (t) => ({
    kind: t.field({ type: TransformationKind, resolve: ({ step }) => step.kind }),
    feature: t.string({
      nullable: true,
      resolve: ({ step, target }) => ('feature' in step && step.feature ? target.visit.print(step.feature) : null),
    }),
    focus: t.int({ nullable: true, resolve: ({ step }) => (step.kind === 'FOCUS' ? step.focus : null) }),
    target: t.expose('target', { type: 'Place' }),
  }),
});

builder.objectType('Repair', {
  fields: (t) => ({
    removed: t.field({
      description: "The node of the empty place's query that is deleted.",
      type: 'Focus',
      resolve: ({ place, removed }) => ({ place, span: place.layout().spans[removed] as Span }),
    }),
    target: t.expose('target', { type: 'Place' }),
  }),
});
