import {
  type DefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  Kind,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import type { Limits } from '../../config/settings.ts';
import { GatewayError } from '../../errors.ts';

export interface OperationSize {
  readonly depth: number;
  /** Fields that are aliased, or repeated in one selection. */
  readonly aliases: number;
  readonly cost: number;
}

/** How many entries a list is taken to have, by the name of its field. */
export type ListLengths = ReadonlyMap<string, number>;

/** A smaller `first` lowers these. A larger one does not raise them, as pages are charged for their real size when filled. */
const API_LISTS: ListLengths = new Map(
  Object.entries({
    items: 20,
    facets: 20,
    values: 20,
    narrower: 10,
    ranges: 10,
    foci: 20,
    tokens: 20,
    sentence: 20,
    links: 20,
    path: 20,
    repairs: 10,
    suggestions: 10,
    completions: 10,
    properties: 10,
    linked: 20,
    matches: 3,
    hints: 3,
    classes: 20,
    facetGraph: 10,
  }),
);
const PLACE_COST = 10;
const EMPTY: OperationSize = { depth: 0, aliases: 0, cost: 0 };

export interface Assumptions {
  readonly lists?: ListLengths;
  /** The client's variables, which may give a `first`. Without them, such a list is taken to have its usual length. */
  readonly variables?: Readonly<Record<string, unknown>> | undefined;
}

export function checkOperationSize(size: OperationSize, limits: Limits): void {
  const excess = (['depth', 'aliases', 'cost'] as const).find((measure) => size[measure] > limits[measure]);
  if (!excess) return;
  const message = `The operation is too large: ${excess} ${size[excess]}, where the limit is ${limits[excess]}.`;
  throw new GatewayError('LIMIT', message);
}

/**
 * The size of a document's largest operation. Each fragment is measured once, so a few that multiply each other take no
 * time here; and as this comes before validation, the document may be invalid in any way.
 */
export function sizeOf(
  definitions: readonly DefinitionNode[],
  { lists = API_LISTS, variables }: Assumptions = {},
): OperationSize {
  const values = variables && { ...defaultsOf(definitions), ...variables };
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const one of definitions) if (one.kind === Kind.FRAGMENT_DEFINITION) fragments.set(one.name.value, one);
  const measured = new Map<string, OperationSize>();

  const ofFragment = (name: string): OperationSize => {
    if (!measured.has(name)) {
      measured.set(name, EMPTY);
      measured.set(name, ofSelections(fragments.get(name)?.selectionSet));
    }
    return measured.get(name) ?? EMPTY;
  };

  const ofField = (field: FieldNode, isRepeated: boolean): OperationSize => {
    const { name, alias, selectionSet } = field;
    const inner = ofSelections(selectionSet);
    const entries = Math.min(lists.get(name.value) ?? 1, firstOf(field, values));
    return {
      depth: inner.depth + 1,
      aliases: inner.aliases + Number(alias !== undefined || isRepeated),
      cost: (name.value === 'target' ? PLACE_COST : 1) + entries * inner.cost,
    };
  };

  const ofSelections = (set: SelectionSetNode | undefined): OperationSize => {
    const seen = new Set<string>();
    const sizes = (set?.selections ?? []).map((selection) => {
      if (selection.kind === Kind.FRAGMENT_SPREAD) return ofFragment(selection.name.value);
      if (selection.kind === Kind.INLINE_FRAGMENT) return ofSelections(selection.selectionSet);
      const isRepeated = seen.has(selection.name.value);
      seen.add(selection.name.value);
      return ofField(selection, isRepeated);
    });
    return sizes.reduce(
      (a, b) => ({ depth: Math.max(a.depth, b.depth), aliases: a.aliases + b.aliases, cost: a.cost + b.cost }),
      EMPTY,
    );
  };

  return definitions
    .map((one) => ('selectionSet' in one ? ofSelections(one.selectionSet) : EMPTY))
    .reduce(
      (a, b) => ({
        depth: Math.max(a.depth, b.depth),
        aliases: Math.max(a.aliases, b.aliases),
        cost: Math.max(a.cost, b.cost),
      }),
      EMPTY,
    );
}

/** How many entries the field asks for at most. A page without entries still has its other fields, so it counts as one. */
function firstOf(field: FieldNode, variables: Assumptions['variables']): number {
  const argument = field.arguments?.find(({ name }) => name.value === 'first');
  const first = argument && valueFromASTUntyped(argument.value, variables);
  return typeof first === 'number' ? Math.max(first, 1) : Number.POSITIVE_INFINITY;
}

/** The defaults of the whole numbers among the variables. Where several operations declare one, the largest counts. */
function defaultsOf(definitions: readonly DefinitionNode[]): Record<string, number> {
  const defaults = new Map<string, number>();
  const declared = definitions.flatMap(
    (one) => (one.kind === Kind.OPERATION_DEFINITION && one.variableDefinitions) || [],
  );
  for (const { variable, defaultValue } of declared) {
    const value = defaultValue?.kind === Kind.INT ? Number(defaultValue.value) : Number.POSITIVE_INFINITY;
    defaults.set(variable.name.value, Math.max(value, defaults.get(variable.name.value) ?? 0));
  }
  return Object.fromEntries(defaults);
}
