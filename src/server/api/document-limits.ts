import { type DocumentNode, parse, visit } from 'graphql';
import type { Limits } from '../../config/settings.ts';
import { GatewayError, hasCode, messageOf } from '../../errors.ts';
import { refusal } from './errors.ts';
import { type Assumptions, checkOperationSize, type ListLengths, sizeOf } from './operation-size.ts';

/**
 * Each error finds its line by reading the text from the start, and the places that it needs for that keep every token
 * and comment alive. Documents that are longer than this do without.
 */
const LOCATED = { characters: 50_000, lines: 1000 };

/** GraphQL answers introspection itself, in one piece. These are about the sizes of this schema's lists. */
const INTROSPECTION_LISTS: ListLengths = new Map(
  Object.entries({ __schema: 60, fields: 8, inputFields: 2, args: 2, enumValues: 3, interfaces: 2, possibleTypes: 3 }),
);
/** About three times the standard introspection query. */
const MAX_INTROSPECTION_COST = 250_000;

/** Validation compares every two fields of one name. A document is refused past the first figure, and large past the second. */
const SAME_NAME_PAIRS = { limit: 100_000, large: 1000 };
const LARGE_DOCUMENT_FIELDS = 300;

export interface ParsedDocument {
  readonly document: DocumentNode;
  /** Whether validating it takes many times as long as a click. */
  readonly isSlowToValidate: boolean;
  readonly isIntrospection: boolean;
  /** Whether it is within the cost limit only thanks to a small `first` in this request's variables. */
  readonly dependsOnVariables: boolean;
}

/** Parses a document, and refuses it with LIMIT if it is too large to validate or to run. */
export function boundedParse(text: string, variables: Assumptions['variables'], limits: Limits): ParsedDocument {
  try {
    return measuredParse(text, variables, limits);
  } catch (error) {
    if (hasCode(error, 'LIMIT')) throw refusal('LIMIT', error.message);
    if (error instanceof RangeError)
      throw refusal('LIMIT', `The operation is nested more than ${limits.depth} levels deep.`);
    if (/Document contains more tha/.test(messageOf(error)))
      throw refusal('LIMIT', `The operation has more than ${limits.tokens} tokens.`);
    throw error;
  }
}

function measuredParse(text: string, variables: Assumptions['variables'], limits: Limits): ParsedDocument {
  // Comments are tokens that the parser does not count, one to a line.
  const maxLines = Math.max(limits.tokens, LOCATED.lines);
  const lines = text.split(/\r\n?|\n/, maxLines + 1).length;
  if (lines > maxLines) throw new GatewayError('LIMIT', `The operation has more than ${maxLines} lines.`);
  const noLocation = text.length > LOCATED.characters || lines > LOCATED.lines;
  const document = parse(text, { maxTokens: limits.tokens, noLocation });
  const size = sizeOf(document.definitions);
  const dependsOnVariables = size.cost > limits.cost;
  checkOperationSize(dependsOnVariables ? sizeOf(document.definitions, { variables }) : size, limits);

  const { fields, pairs, isIntrospection } = surveyFields(document);
  if (pairs > Math.max(SAME_NAME_PAIRS.limit, limits.aliases ** 2))
    throw new GatewayError('LIMIT', 'The operation names the same field too often. Use a fragment for what recurs.');
  if (isIntrospection && sizeOf(document.definitions, { lists: INTROSPECTION_LISTS }).cost > MAX_INTROSPECTION_COST)
    throw new GatewayError('LIMIT', 'The operation asks for the schema several times over. Ask for it once.');
  const isSlowToValidate = fields > LARGE_DOCUMENT_FIELDS || pairs > SAME_NAME_PAIRS.large;
  return { document, isSlowToValidate, isIntrospection, dependsOnVariables };
}

function surveyFields(document: DocumentNode): { fields: number; pairs: number; isIntrospection: boolean } {
  const survey = { fields: 0, pairs: 0, isIntrospection: false };
  const uses = new Map<string, number>();
  const note = (name: string) => {
    const before = uses.get(name) ?? 0;
    uses.set(name, before + 1);
    survey.pairs += before;
  };
  visit(document, {
    Field({ alias, name }) {
      survey.fields++;
      note((alias ?? name).value);
      if (name.value === '__schema' || name.value === '__type') survey.isIntrospection = true;
    },
    // Every two fragments of one selection are compared as well.
    FragmentDefinition: () => note('...'),
  });
  return survey;
}

/** Refuses variables that hold more values than the longest list of steps, and a document of as many tokens, could. */
export function checkVariables(variables: unknown, limits: Limits): void {
  const valuesPerStep = 5;
  const limit = limits.tokens + valuesPerStep * limits.steps;
  const values = [variables];
  for (const value of values) {
    if (typeof value !== 'object' || value === null) continue;
    const inner = Array.isArray(value) ? value : Object.values(value);
    if (values.length + inner.length > limit) throw refusal('LIMIT', `The variables hold more than ${limit} values.`);
    values.push(...inner);
  }
}
