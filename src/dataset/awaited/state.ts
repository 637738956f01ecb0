import type { GatewayError } from '../../errors.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Progress } from '../../graph/view.ts';
import type { Naming, State } from '../state.ts';

/**
 * The state before the data is there. It refuses every question, because the only other way to answer
 * would be from the endpoint, whose data is not the same.
 */
export function awaitingState(naming: Naming, loader: { progress(): Progress; refusal(): GatewayError }): State {
  const refuse = () => Promise.reject(loader.refusal());
  // `notePlace` is no question, and nobody awaits it. `then` is read by whoever awaits the graph itself.
  const isQuestion = (method: string | symbol) => method !== 'notePlace' && method !== 'then';
  const graph = new Proxy({} as Graph, { get: (_, method) => (isQuestion(method) ? refuse : undefined) });
  return {
    basis: {},
    naming,
    bytes: () => 0,
    retire: () => {},
    view: () => ({
      ...naming,
      graph,
      asOf: undefined,
      progress: loader.progress(),
      trace: () => ({ requests: [], cacheHits: 0 }),
      sparqlOf: refuse,
    }),
  };
}
