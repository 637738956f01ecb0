import { type GraphQLError, type GraphQLSchema, validate } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { LRUCache } from 'lru-cache';
import type { Limits } from '../../config/settings.ts';
import { boundedParse, checkVariables, type ParsedDocument } from './document-limits.ts';
import type { RequestContext } from './request-context.ts';

const CACHE_BYTES = 16_000_000;
/** One client's long documents must not push out everybody's short ones. */
const MAX_ENTRY_BYTES = CACHE_BYTES / 8;
/** At most, for a token or comment with its node and its location. */
const BYTES_PER_TOKEN = 400;
const BYTES_PER_CHARACTER = 2;

/** What parsing and validating a text gave. */
type Checked =
  { readonly parsed: ParsedDocument; readonly errors: readonly GraphQLError[] } | { readonly thrown: unknown };

function bytesOf({ document }: ParsedDocument, text: string, limits: Limits): number {
  let tokens = document.loc ? 0 : limits.tokens;
  for (let token = document.loc?.startToken ?? null; token; token = token.next) tokens++;
  return tokens * BYTES_PER_TOKEN + text.length * BYTES_PER_CHARACTER;
}

/** The documents that were found valid, by their texts. */
export type ValidDocuments = LRUCache<string, ParsedDocument>;

/** It is bounded by bytes. Yoga's own cache is bounded by entries, of any size. */
export function validDocuments(limits: Limits): ValidDocuments {
  return new LRUCache({
    maxSize: CACHE_BYTES,
    maxEntrySize: MAX_ENTRY_BYTES,
    sizeCalculation: (parsed, text) => bytesOf(parsed, text, limits),
  });
}

/** Parses and validates in Yoga's place, so that both can wait for their turn. */
export function useDocuments(
  schema: GraphQLSchema,
  valid: ValidDocuments,
  limits: Limits,
): Plugin<RequestContext, RequestContext> {
  const outcomes = new WeakMap<object, Checked>();

  async function check(text: string, variables: Record<string, unknown>, { pace }: RequestContext): Promise<Checked> {
    try {
      const known = valid.get(text);
      if (!known) await pace.turn();
      const parsed = known ?? boundedParse(text, variables, limits);
      if (parsed.isIntrospection || (!known && parsed.isSlowToValidate)) {
        pace.markLarge();
        await pace.turn();
      }
      const errors = known ? [] : validate(schema, parsed.document);
      if (!known && errors.length === 0 && !parsed.dependsOnVariables) valid.set(text, parsed);
      return { parsed, errors };
    } catch (thrown) {
      return { thrown };
    }
  }

  const outcomeOf = ({ pace }: RequestContext) => {
    const outcome = outcomes.get(pace) ?? { thrown: new Error('A document was not checked.') };
    if ('thrown' in outcome) throw outcome.thrown;
    return outcome;
  };

  return {
    async onParams({ params, context }) {
      checkVariables(params.variables, limits);
      // Yoga refuses any other kind of query, after this hook.
      if (typeof params.query !== 'string') return;
      outcomes.set(context.pace, await check(params.query, params.variables ?? {}, context));
    },
    onParse({ context, setParseFn }) {
      setParseFn(() => outcomeOf(context).parsed.document);
    },
    onValidate({ context, setValidationFn }) {
      setValidationFn(() => outcomeOf(context).errors);
    },
  };
}
