import SchemaBuilder from '@pothos/core';
import type { GraphQLResolveInfo } from 'graphql';
import type { Count, Item } from '../graph/answers.ts';
import type { Span, Token } from '../lisql/printer.ts';
import type { Feature } from '../navigation/feature.ts';
import type { Link, Repair } from '../navigation/links.ts';
import type { Place } from '../navigation/place.ts';
import { type Navigator, Visit } from '../navigation/visit.ts';

export interface ShownTerm {
  readonly visit: Visit;
  readonly item: Item;
}

/** A server that knows its client puts the visit here. */
export interface Context {
  readonly lisqlVisit?: Visit;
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

const visits = new WeakMap<object, Visit>();

/** In a foreign server, an execution is recognised by its variables, which no other has the same object for. */
export function visitOf(context: Context | undefined, { schema, variableValues }: GraphQLResolveInfo): Visit {
  const visit =
    context?.lisqlVisit ?? visits.get(variableValues) ?? new Visit(schema.extensions.lisqlNavigator as Navigator);
  visits.set(variableValues, visit);
  return visit;
}

export const shown = (visit: Visit, item: Item | undefined): ShownTerm | undefined => item && { visit, item };
