import { reachable } from '../collections.ts';
import { namesOf, vocabularyOf } from '../config/names.ts';
import { resolveSettings } from '../config/resolve.ts';
import { GatewayError } from '../errors.ts';
import { type Focused, focusNumber, focusOn } from '../lisql/focus.ts';
import { parse as parseQuery } from '../lisql/parser.ts';
import { print } from '../lisql/printer.ts';
import { classAt } from '../lisql/restate.ts';
import { readStep, type StepInput } from '../lisql/step-input.ts';
import { applyStep } from '../lisql/transform.ts';
import type { Names } from '../lisql/tree.ts';
import { indent, toText } from '../sparql/ast/text.ts';
import { DIALECTS } from '../sparql/dialects/dialect.ts';
import { itemsQuery } from '../sparql/queries/item-queries.ts';

/** As the settings of the same names. */
export interface LisqlOptions {
  readonly namespace?: string;
  readonly prefixes?: Readonly<Record<string, string>>;
  readonly in?: string;
}

/** A query's canonical text and a focus number. The syntax tree stays private, so that it can change. */
export interface LisqlPlace {
  readonly lisql: string;
  readonly focus: number;
}

/** As in the API, except EXAMPLES, which needs the data. */
export type LisqlStep = StepInput & { readonly kind: Exclude<StepInput['kind'], 'EXAMPLES'> };

function open(place: string | LisqlPlace, options: LisqlOptions) {
  const { namespace, prefixes, in: containment } = options;
  const settings = resolveSettings({ values: { namespace, prefixes, in: containment }, nameOf: String });
  const names = namesOf(settings);
  const { lisql, focus } = typeof place === 'string' ? { lisql: place, focus: 0 } : place;
  return { settings, names, focused: focusOn(parseQuery(lisql, names), focus) };
}

const close = (focused: Focused, names: Names): LisqlPlace => ({
  lisql: print(focused.query, names),
  focus: focusNumber(focused),
});

/** Checks a query, and returns it in canonical form. */
export function parse(lisql: string, options: LisqlOptions = {}): LisqlPlace {
  return transform(lisql, [], options);
}

/** Applies the steps to the text. Whether the result has items, only a gateway can tell. */
export function transform(
  place: string | LisqlPlace,
  steps: readonly LisqlStep[],
  options: LisqlOptions = {},
): LisqlPlace {
  const { names, focused } = open(place, options);
  const result = steps.reduce((current, input) => {
    const step = readStep(input, (text) => parseQuery(text, names));
    if (step.kind === 'EXAMPLES') throw new GatewayError('BAD_ARGUMENT', 'EXAMPLES needs the data, and so a gateway.');
    return applyStep(current, step);
  }, focused);
  return close(result, names);
}

/**
 * A SPARQL 1.1 query for the items. The class hierarchy is followed by a property path. SPARQL has no such path for
 * properties, so each stands for itself and for those listed under its IRI in `subproperties`.
 */
export function compile(
  place: string | LisqlPlace,
  options: LisqlOptions & { readonly subproperties?: Readonly<Record<string, readonly string[]>> } = {},
): string {
  const { subproperties = {} } = options;
  const { settings, names, focused } = open(place, options);
  const query = itemsQuery(
    { items: classAt(focused) },
    {
      dialect: DIALECTS.standard,
      vocabulary: vocabularyOf(settings, names),
      textIndex: 'none',
      subclasses: () => undefined,
      subproperties: (iri) => [...reachable([iri], (one) => subproperties[one] ?? [])],
    },
  );
  return indent(toText(query));
}
