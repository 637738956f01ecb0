import { isAtWikidata, MISSING_CONTACT_NOTICE, serviceOf } from '../../config/presets.ts';
import { badConfig } from '../../config/resolve.ts';
import type { Settings } from '../../config/settings.ts';
import type { Endpoint } from '../../endpoint/endpoint.ts';
import { publicUrl } from '../../endpoint/http/credentials.ts';
import { HttpEndpoint } from '../../endpoint/http/http-endpoint.ts';
import { type Identity, identify, takesHints } from '../../endpoint/survey.ts';
import { GatewayError } from '../../errors.ts';
import { VERSION } from '../../package.ts';
import { respelling } from '../../remote/engine-gaps/respelling.ts';
import { hasTextIndex } from '../../remote/engine-gaps/text-index.ts';
import { type Dialect, refusalOf } from '../../sparql/dialects/dialect.ts';
import { nameSearchesFor } from '../../sparql/dialects/name-search.ts';
import { engineWith, fitted } from '../../sparql/dialects/probes.ts';
import { mayTakeHints } from '../../sparql/dialects/query-hints.ts';
import { MS_PER_SECOND } from '../../units.ts';
import type { Opening } from '../opening.ts';

/** An endpoint, and the SPARQL that it gets right. */
export interface Connection {
  readonly endpoint: Endpoint;
  readonly dialect: Dialect;
}

/** Runs `work` on the configured endpoint, and names that endpoint if it fails. */
export async function withRemote<T>(
  settings: Settings,
  { credentials = {}, onNotice }: Opening,
  work: (endpoint: HttpEndpoint) => Promise<T>,
): Promise<T> {
  const { endpoint: url, contact, concurrency, queue, workPerMinute, limits } = settings;
  if (!url) throw badConfig('This needs --endpoint or --preset.');
  const service = serviceOf(settings);
  if (service.lacksContact) onNotice?.(MISSING_CONTACT_NOTICE);
  const endpoint = new HttpEndpoint({
    url,
    userAgent: `lisql-gateway/${VERSION}${contact ? ` (${contact})` : ''}`,
    credentials,
    concurrency,
    queue,
    workPerMinute,
    maxAnswerBytes: limits.answerBytes,
    ...service,
  });
  try {
    return await work(endpoint);
  } catch (error) {
    await endpoint.close();
    throw error instanceof GatewayError
      ? new GatewayError(error.code, `${publicUrl(new URL(url))}: ${error.message}`, error.details)
      : error;
  }
}

export function connect(settings: Settings, opening: Opening): Promise<Connection> {
  return withRemote(settings, opening, async (endpoint) => {
    const identity = await identify(endpoint, settings.timeout * MS_PER_SECOND);
    endpoint.engine = engineWith(identity.wrongProbes) ?? endpoint.engine;
    const isWikidata = settings.preset === 'wikidata' || isAtWikidata(settings.endpoint as string);
    const dialect = {
      ...dialectFor(identity, settings, opening),
      textIndex: await canUseTextIndex(endpoint, settings, opening),
      nameSearches: nameSearchesFor(endpoint.engine, isWikidata),
      queryHints: mayTakeHints(endpoint.engine) && (await takesHints(endpoint, settings.timeout * MS_PER_SECOND)),
    };
    return { endpoint: respelling(endpoint, dialect), dialect };
  });
}

/** A dialect that the operator names is used whatever the probes say, and refuses nothing. */
function dialectFor({ dialect: needed, wrongProbes }: Identity, settings: Settings, { onNotice }: Opening): Dialect {
  const name = settings.dialect === 'auto' ? needed : settings.dialect;
  const dialect = fitted(name, wrongProbes);
  const faults = `It got these probes wrong: ${wrongProbes.map((probe) => probe.name).join('; ')}.`;
  if (settings.dialect === 'auto') {
    if (dialect.refused.length > 0) onNotice?.(`${refusalOf(dialect.refused)} ${faults}`);
    return dialect;
  }
  if (dialect.refused.length > 0 || (name !== needed && needed !== 'standard')) {
    onNotice?.(`With --dialect ${name}, this endpoint may give wrong answers without a word. ${faults}`);
  }
  return { ...dialect, refused: [] };
}

async function canUseTextIndex(endpoint: Endpoint, settings: Settings, { onNotice }: Opening): Promise<boolean> {
  const { textIndex, graphs, timeout } = settings;
  if (textIndex === 'none') return false;
  if (await hasTextIndex(endpoint, textIndex, graphs, timeout * MS_PER_SECOND)) return true;
  onNotice?.(`--text-index ${textIndex} is ignored: no such index finds words of the data. "keyword" reads all texts.`);
  return false;
}
