import { namesOf, parseSetting, vocabularyOf } from '../config/names.ts';
import type { Settings } from '../config/settings.ts';
import { messageOf } from '../errors.ts';
import type { Operation, View } from '../graph/view.ts';
import { print } from '../lisql/printer.ts';
import type { PrefixTable } from '../rdf/prefixes.ts';
import type { CacheCounters } from '../remote/cache.ts';
import { RemoteGraph } from '../remote/remote-graph.ts';
import { Source } from '../remote/source.ts';
import { sparqlOf } from '../remote/translation.ts';
import { Session } from '../remote/transport/session.ts';
import type { Connection } from './connect.ts';
import type { Opening } from './opening.ts';

export const BYTES_PER_MB = 2 ** 20;

/** What the settings mean, given the prefixes that came with the data. */
export type Naming = Pick<View, 'names' | 'vocabulary' | 'home'>;

export function namingOf(settings: Settings, fromFiles: PrefixTable = {}): Naming {
  const names = namesOf(settings, fromFiles);
  const home = print(parseSetting('--home', settings.home, names), names);
  return { names, home, vocabulary: vocabularyOf(settings, names) };
}

/** A source with an empty cache. */
export function sourceOn(
  { endpoint, dialect }: Connection,
  { names, vocabulary }: Naming,
  { settings, opening, counters }: { settings: Settings; opening: Opening; counters: CacheCounters },
): Source {
  return new Source({
    endpoint,
    dialect,
    graphs: settings.endpoint ? settings.graphs : [],
    vocabulary,
    namespace: names.prefixes.namespace,
    textIndex: settings.textIndex,
    hierarchies: settings.reasoning !== 'none',
    timeoutMs: settings.timeout * 1000,
    cacheBytes: settings.cacheMb * BYTES_PER_MB,
    cacheCounters: counters,
    limits: settings.limits,
    onRequest: opening.onRequest,
    onBackgroundError: (error) => opening.onNotice?.(`Background work failed: ${messageOf(error)}`),
  });
}

export function remoteView(source: Source, naming: Naming, operation: Operation): View {
  const session = new Session(source, operation);
  return {
    ...naming,
    graph: new RemoteGraph(session),
    index: 'NONE',
    asOf: undefined,
    trace: () => ({ requests: session.requests, cacheHits: session.cacheHits }),
    sparqlOf: (items) => sparqlOf(session, items),
  };
}
