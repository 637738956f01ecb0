import { roaringLibraryInitialize } from 'roaring-wasm';
import { namesOf, parseSetting, vocabularyOf } from '../config/names.ts';
import type { Settings } from '../config/settings.ts';
import { print } from '../lisql/printer.ts';
import type { Navigator } from '../navigation/visit.ts';
import { OWL } from '../rdf/vocabulary.ts';
import { hierarchiesOf } from '../remote/hierarchies.ts';
import { Source, type SourceOptions } from '../remote/source.ts';
import { Session } from '../remote/transport/session.ts';
import { Upkeep, type WarmProgress } from '../remote/upkeep.ts';
import { DIALECTS } from '../sparql/dialect.ts';
import { type Connection, connect, type Opening } from './connect.ts';

export interface Watching extends Opening, Pick<SourceOptions, 'onRequest' | 'onBackgroundError'> {
  readonly onWarming?: (progress: WarmProgress) => void;
}

/** Opens the graph that the settings name. Close it with `navigator.source.close()`. */
export async function openNavigator(settings: Settings, watching: Watching = {}): Promise<Navigator> {
  const connection = await connect(settings, watching);
  try {
    return await navigatorOn(connection, settings, watching);
  } catch (error) {
    await connection.endpoint.close();
    throw error;
  }
}

export async function navigatorOn(
  connection: Connection,
  settings: Settings,
  watching: Watching = {},
): Promise<Navigator> {
  const { limits, languages, reasoning, textIndex } = settings;
  const names = namesOf(settings, connection.prefixes);
  const home = print(parseSetting('--home', settings.home, names), names);
  await roaringLibraryInitialize();
  const source = new Source({
    endpoint: connection.endpoint,
    dialect: DIALECTS[connection.dialect],
    graphs: settings.endpoint ? settings.graphs : [],
    vocabulary: vocabularyOf(settings, names),
    textIndex,
    hierarchies: reasoning !== 'none',
    timeoutMs: settings.timeout * 1000,
    cacheBytes: settings.cacheMb * 2 ** 20,
    cacheTtlMs: settings.endpoint ? settings.cacheTtl * 1000 : 0,
    limits,
    onRequest: watching.onRequest,
    onBackgroundError: watching.onBackgroundError,
  });
  source.scale = connection.scale;
  // The embedded store has no row cap.
  if (!settings.endpoint) source.provenRows = Number.POSITIVE_INFINITY;
  await new Upkeep(source, watching.oneShot ? 'off' : settings.warm, watching.onWarming ?? (() => {})).start();
  // If this fails, the first request asks again and reports why.
  await hierarchiesOf(new Session(source)).catch(() => {});
  return { source, names, home, languages, limits, trivialClasses: reasoning === 'owl' ? [`${OWL}Thing`] : [] };
}
