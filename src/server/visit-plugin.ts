import { GraphQLError } from 'graphql';
import { isAsyncIterable, type Plugin, type YogaInitialContext } from 'graphql-yoga';
import type { Context } from '../graphql/builder.ts';
import { type Navigator, Visit } from '../navigation/visit.ts';
import { LANGUAGE_TAG } from '../rdf/terms.ts';

/** The tags of an Accept-Language header, most wanted first. */
function acceptedLanguages(header: string | null): string[] {
  return (header ?? '')
    .split(',', 20)
    .map((part) => ({ tag: part.split(';')[0]?.trim() ?? '', weight: Number(/;\s*q=([\d.]+)/i.exec(part)?.[1] ?? 1) }))
    .filter(({ tag, weight }) => LANGUAGE_TAG.test(tag) && weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .map(({ tag }) => tag);
}

/** Gives each operation its visit, and adds what it sent to the response if the client asks and `mayTrace`. */
export function useVisit(
  navigator: Navigator,
  mayTrace: boolean,
  onDone: (visit: Visit, errorCodes: string[]) => void,
): Plugin<Context> {
  return {
    onExecute({ args, extendContext }) {
      const { request, params } = args.contextValue as YogaInitialContext;
      const visit = new Visit(navigator, {
        signal: request.signal,
        languages: acceptedLanguages(request.headers.get('accept-language')),
      });
      extendContext({ lisqlVisit: visit });
      const isTraced = mayTrace && (params.extensions?.trace === true || request.headers.has('x-lisql-trace'));
      return {
        onExecuteDone({ result, setResult }) {
          if (isAsyncIterable(result)) return;
          const { overspent } = visit;
          // Past the cost limit every remaining field fails, and thousands of equal errors help no one.
          const outcome = overspent
            ? { data: null, errors: [new GraphQLError(overspent.message, { originalError: overspent })] }
            : result;
          const trace = visit.view.trace();
          setResult(isTraced ? { ...outcome, extensions: { trace } } : outcome);
          onDone(
            visit,
            outcome.errors?.map(({ extensions }) => String(extensions?.code ?? 'INTERNAL_SERVER_ERROR')) ?? [],
          );
        },
      };
    },
  };
}
