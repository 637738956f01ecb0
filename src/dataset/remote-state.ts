import { messageOf } from '../errors.ts';
import { Source } from '../remote/source.ts';
import { sparqlOf } from '../remote/translation.ts';
import { Session } from '../remote/transport/session.ts';
import { MS_PER_SECOND } from '../units.ts';
import type { Connection } from './connection/connect.ts';
import { RoutedGraph } from './routing/routed-graph.ts';
import { BYTES_PER_MB, type DatasetContext, type Naming, type State, withInferredLabels } from './state.ts';

/** What is known of an endpoint apart from its answers. It outlives a cache. */
export type Knowledge = Pick<Source, 'scale' | 'provenRows'>;

export interface RemoteState extends State {
  readonly basis: { readonly source: Source };
}

/** A state that answers through SPARQL, with an empty cache. */
export function remoteState(
  { endpoint, dialect }: Connection,
  naming: Naming,
  { scale, provenRows }: Knowledge,
  { settings, opening, counters }: DatasetContext,
): RemoteState {
  const source = new Source({
    endpoint,
    dialect,
    graphs: settings.endpoint ? settings.graphs : [],
    vocabulary: naming.vocabulary,
    namespace: naming.names.prefixes.namespace,
    textIndex: settings.textIndex,
    hierarchies: settings.reasoning !== 'none',
    timeoutMs: settings.timeout * MS_PER_SECOND,
    cacheBytes: settings.cacheMb * BYTES_PER_MB,
    cacheCounters: counters,
    limits: settings.limits,
    onRequest: opening.onRequest,
    onBackgroundError: (error) => opening.onNotice?.(`Background work failed: ${messageOf(error)}`),
  });
  source.scale = scale;
  source.provenRows = provenRows;
  return {
    basis: { source },
    naming,
    bytes: () => source.cache.bytes,
    retire: () => source.retire(),
    view(operation) {
      const session = new Session(source, operation);
      return {
        ...naming,
        graph: new RoutedGraph(session),
        asOf: undefined,
        trace: () => ({ requests: session.requests, cacheHits: session.cacheHits }),
        sparqlOf: (items) => sparqlOf(session, items),
      };
    },
  };
}

/** The same state, or one that also takes labels from the data's own properties. */
export async function withOwnLabels(state: RemoteState, context: DatasetContext): Promise<RemoteState> {
  const { source } = state.basis;
  const naming = await withInferredLabels(state.naming, new RoutedGraph(Session.background(source)), context);
  return naming === state.naming ? state : remoteState(source.options, naming, source, context);
}
