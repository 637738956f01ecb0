import { type ExecutionResult, GraphQLError } from 'graphql';
import { isAsyncIterable, type Plugin } from 'graphql-yoga';
import { StatusCodes } from 'http-status-codes';
import type { Settings } from '../../config/settings.ts';
import type { Navigator, Visit } from '../../navigation/visit.ts';
import { Execution, type PacedContext } from './execution.ts';
import { execute } from './executor.ts';
import { stringifyInTurns } from './large-json.ts';
import type { RequestContext } from './request-context.ts';

export const TRACE_HEADER = 'x-lisql-trace';

/** A field that fails in every row of a page gives thousands of equal errors, which help no one. */
const MAX_ERRORS = 100;
const LARGE_ANSWER_FIELDS = 5000;

/** Gives each operation its visit, and shapes its result: errors, warnings, the trace if asked for, and its text if long. */
export function useVisit(
  navigator: Navigator,
  { trace, limits }: Settings,
  onDone: (visit: Visit, errorCodes: string[]) => void,
): Plugin<Partial<PacedContext> & RequestContext> {
  return {
    onExecute({ args, extendContext, setExecuteFn }) {
      setExecuteFn(execute);
      const { incoming, pace, outcome, params } = args.contextValue;
      const client = { signal: incoming.signal, acceptLanguage: incoming.header('accept-language') };
      const execution = new Execution(navigator, client, pace, limits.operationSeconds);
      const { visit } = execution;
      extendContext(execution.context);
      const isTraced =
        trace === 'on' && (params.extensions?.trace === true || incoming.header(TRACE_HEADER) !== undefined);

      return {
        async onExecuteDone({ result, setResult }) {
          if (isAsyncIterable(result)) return;
          if (incoming.signal.aborted) return setResult({ data: null });
          let shaped = withFewErrors(result, visit);
          const warnings = shaped.data ? await execution.watched.warnings(visit) : [];
          if (warnings.length > 0) shaped = { ...shaped, extensions: { warnings } };
          onDone(
            visit,
            shaped.errors?.map(({ extensions }) => String(extensions?.code ?? 'INTERNAL_SERVER_ERROR')) ?? [],
          );
          outcome.isReusable = !shaped.errors && !isTraced;
          const retryAfterMs = visit.view.retryAfterMs?.();
          if (retryAfterMs) shaped = { ...shaped, extensions: { ...shaped.extensions, retryAfterMs } };
          outcome.isProvisional = visit.view.index === 'LOADING' || retryAfterMs !== undefined;
          if (isTraced) shaped = { ...shaped, extensions: { ...shaped.extensions, trace: visit.view.trace() } };
          // Without `data`, the variables did not fit the operation.
          if (!('data' in shaped))
            shaped = { ...shaped, extensions: { ...shaped.extensions, http: { status: StatusCodes.BAD_REQUEST } } };
          if (execution.fields > LARGE_ANSWER_FIELDS && shaped.data)
            shaped = withWrittenData(shaped, await stringifyInTurns(shaped.data, pace));
          setResult(shaped);
        },
      };
    },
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

/** Yoga calls a result's `stringify`, if it has one, in place of JSON.stringify. */
function withWrittenData(result: ExecutionResult, data: string): ExecutionResult {
  const stringify = ({ errors, extensions }: ExecutionResult) => {
    const rest = JSON.stringify({ errors, extensions });
    return rest === '{}' ? `{"data":${data}}` : `{"data":${data},${rest.slice(1)}`;
  };
  return Object.assign({ ...result, data: {} }, { stringify });
}
