import SchemaBuilder from '@pothos/core';
import type { Count, Item } from '../graph/answers.ts';
import type { Span, Token } from '../lisql/printer.ts';
import type { Feature } from '../navigation/feature.ts';
import type { Link, Repair } from '../navigation/links.ts';
import type { Place } from '../navigation/place.ts';
import type { Visit } from '../navigation/visit.ts';

export interface ShownTerm {
  readonly visit: Visit;
  readonly item: Item;
}

/** What every resolver is given, in whichever server the schema runs. */
export interface Context {
  readonly lisqlVisit: Visit;
}

/** Types are named by string, so that the modules of types that refer to each other need not import each other. */
export const builder = new SchemaBuilder<{
  Context: Context;
  DefaultFieldNullability: false;
  Objects: {
    Place: Place;
    Count: Count;
    Focus: { place: Place; span: Span };
    Token: { visit: Visit; token: Token };
    Feature: Feature;
    Term: ShownTerm;
    Transformation: Link;
    Repair: Repair & { place: Place };
  };
}>({ defaultFieldNullability: false });

builder.queryType({});
builder.mutationType({});

export const shown = (visit: Visit, item: Item | undefined): ShownTerm | undefined => item && { visit, item };
