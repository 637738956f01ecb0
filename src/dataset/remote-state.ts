import { messageOf } from '../errors.ts';
import { Source } from '../remote/source.ts';
import { sparqlOf } from '../remote/translation.ts';
import { Session } from '../remote/transport/session.ts';
import { MS_PER_SECOND } from '../units.ts';
import type { Connection } from './connection/connect.ts';
import { PartCache } from './parts/on-demand/part-cache.ts';
import { PartsAtHand } from './routing/parts-at-hand.ts';
import { RoutedGraph } from './routing/routed-graph.ts';
import { BYTES_PER_MB, type DatasetContext, type Naming, type State, withInferredLabels } from './state.ts';

/** With parts, they get this share of `--cache-mb`, and the endpoint's answers the rest. */
const PARTS_SHARE = 0.8;

/** What is known of an endpoint apart from its answers. It outlives a cache. */
export type Knowledge = Pick<Source, 'scale' | 'provenRows'>;

export interface RemoteState extends State {
  readonly basis: { readonly source: Source };
  readonly hasParts: boolean;
}

/** A state that answers through SPARQL and, if it `hasParts`, from the parts that it fetches. Its cache is empty. */
export function remoteState(
  { endpoint, dialect }: Connection,
  naming: Naming,
  { scale, provenRows }: Knowledge,
  context: DatasetContext,
  hasParts = false,
): RemoteState {
  const { settings, opening, counters } = context;
  const bytes = settings.cacheMb * BYTES_PER_MB;
  const partBytes = hasParts ? bytes * PARTS_SHARE : 0;
  const source = new Source({
    endpoint,
    dialect,
    graphs: settings.endpoint ? settings.graphs : [],
    vocabulary: naming.vocabulary,
    namespace: naming.names.prefixes.namespace,
    textIndex: settings.textIndex,
    hierarchies: settings.reasoning !== 'none',
    timeoutMs: settings.timeout * MS_PER_SECOND,
    cacheBytes: bytes - partBytes,
    cacheCounters: counters,
    limits: settings.limits,
    onRequest: opening.onRequest,
    onBackgroundError: (error) => opening.onNotice?.(`Background work failed: ${messageOf(error)}`),
  });
  source.scale = scale;
  source.provenRows = provenRows;
  const parts = hasParts ? new PartCache(source, naming.names, context, partBytes) : undefined;
  return {
    hasParts,
    basis: { source },
    naming,
    bytes: () => source.cache.bytes + (parts?.bytes ?? 0),
    retire: () => source.retire(),
    view(operation) {
      const session = new Session(source, operation);
      const graph = new RoutedGraph(session, parts && new PartsAtHand(parts, session, operation));
      return {
        ...naming,
        graph,
        retryAfterMs: () => graph.retryAfterMs,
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
  return naming === state.naming ? state : remoteState(source.options, naming, source, context, state.hasParts);
}
