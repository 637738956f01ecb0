import { type DocumentNode, type ExecutionResult, GraphQLError, type GraphQLSchema } from 'graphql';
import type { GraphQLParams } from 'graphql-yoga';
import { StatusCodes } from 'http-status-codes';
import type { Settings } from '../../config/settings.ts';
import type { Navigator, Visit } from '../../navigation/visit.ts';
import { Execution } from './execution.ts';
import { execute } from './executor.ts';
import { stringifyInTurns } from './large-json.ts';
import type { RequestContext } from './request-context.ts';

export const TRACE_HEADER = 'x-lisql-trace';

/** A field that fails in every row of a page gives thousands of equal errors, which help no one. */
const MAX_ERRORS = 100;
const LARGE_ANSWER_FIELDS = 5000;

/** A request whose document is valid. */
export interface ValidRequest extends Pick<GraphQLParams, 'operationName' | 'variables' | 'extensions'> {
  readonly document: DocumentNode;
}

/** Yoga calls a result's `stringify`, if it has one, in place of JSON.stringify. */
export type Result = ExecutionResult & { readonly stringify?: (result: ExecutionResult) => string };

export type RunOperation = (request: ValidRequest, context: RequestContext) => Promise<Result>;

/** Gives each operation its visit, and shapes its result: errors, warnings, the trace if asked for, and its text if long. */
export function operationRunner(
  schema: GraphQLSchema,
  navigator: Navigator,
  { trace, limits }: Settings,
  onDone: (visit: Visit, errorCodes: string[]) => void,
): RunOperation {
  return async ({ document, operationName, variables, extensions }, { incoming, pace, outcome }) => {
    const client = { signal: incoming.signal, acceptLanguage: incoming.header('accept-language') };
    const execution = new Execution(navigator, client, pace, limits.operationSeconds);
    const { visit, context: contextValue } = execution;
    const executed = await execute({ schema, document, operationName, variableValues: variables, contextValue });
    if (incoming.signal.aborted) return { data: null };

    let result = withFewErrors(executed, visit);
    const extend = (more: object) => {
      result = { ...result, extensions: { ...result.extensions, ...more } };
    };
    const warnings = result.data ? await execution.watched.warnings(visit) : [];
    if (warnings.length > 0) extend({ warnings });
    onDone(visit, result.errors?.map((error) => String(error.extensions?.code ?? 'INTERNAL_SERVER_ERROR')) ?? []);
    const retryAfterMs = visit.view.retryAfterMs?.();
    if (retryAfterMs) extend({ retryAfterMs });
    const isTraced = trace === 'on' && (extensions?.trace === true || incoming.header(TRACE_HEADER) !== undefined);
    if (isTraced) extend({ trace: visit.view.trace() });
    // Without `data`, the variables did not fit the operation.
    if (!('data' in result)) extend({ http: { status: StatusCodes.BAD_REQUEST } });
    outcome.isReusable = !result.errors && !isTraced;
    outcome.isProvisional = visit.view.index === 'LOADING' || retryAfterMs !== undefined;
    const isLarge = execution.fields > LARGE_ANSWER_FIELDS && result.data;
    return isLarge ? withWrittenData(result, await stringifyInTurns(result.data, pace)) : result;
  };
}

function withFewErrors(result: ExecutionResult, { overspent }: Visit): ExecutionResult {
  // Past a limit of the whole operation, every remaining field fails for that one reason.
  if (overspent) return { data: null, errors: [new GraphQLError(overspent.message, { originalError: overspent })] };
  const { errors = [] } = result;
  const firstLeftOut = errors[MAX_ERRORS];
  if (!firstLeftOut) return result;
  const rest = new GraphQLError(`${errors.length - MAX_ERRORS} more fields failed, and are null.`, {
    extensions: { code: firstLeftOut.extensions.code ?? 'INTERNAL_SERVER_ERROR' },
  });
  return { ...result, errors: [...errors.slice(0, MAX_ERRORS), rest] };
}

function withWrittenData(result: ExecutionResult, data: string): Result {
  const stringify = ({ errors, extensions }: ExecutionResult) => {
    const rest = JSON.stringify({ errors, extensions });
    return rest === '{}' ? `{"data":${data}}` : `{"data":${data},${rest.slice(1)}`;
  };
  return { ...result, data: {}, stringify };
}
