import { badConfig } from '../config/resolve.ts';
import type { Settings } from '../config/settings.ts';
import type { Endpoint } from '../endpoint/endpoint.ts';
import { type Credentials, publicAddress } from '../endpoint/http/credentials.ts';
import { HttpEndpoint } from '../endpoint/http/http-endpoint.ts';
import { identify } from '../endpoint/survey.ts';
import { GatewayError } from '../errors.ts';
import { VERSION } from '../package.ts';
import { respelling } from '../remote/engine-gaps/respelling.ts';
import { DIALECTS, type Dialect } from '../sparql/dialect.ts';
import type { Opening } from './opening.ts';

/** An endpoint, and the SPARQL that it gets right. */
export interface Connection {
  readonly endpoint: Endpoint;
  readonly dialect: Dialect;
}

/** Runs `work` on the configured endpoint, and names that endpoint if it fails. */
export async function withRemote<T>(
  settings: Settings,
  credentials: Credentials,
  work: (endpoint: Endpoint) => Promise<T>,
): Promise<T> {
  const { endpoint: url, contact, concurrency, queue, limits } = settings;
  if (!url) throw badConfig('This needs --endpoint or --preset.');
  const userAgent = `lisql-gateway/${VERSION}${contact ? ` (${contact})` : ''}`;
  const endpoint = new HttpEndpoint({
    url,
    userAgent,
    credentials,
    concurrency,
    queue,
    maxAnswerBytes: limits.answerBytes,
  });
  try {
    return await work(endpoint);
  } catch (error) {
    await endpoint.close();
    throw error instanceof GatewayError
      ? new GatewayError(error.code, `${publicAddress(new URL(url))}: ${error.message}`)
      : error;
  }
}

export function connect(settings: Settings, opening: Opening): Promise<Connection> {
  return withRemote(settings, opening.credentials ?? {}, async (endpoint) => {
    const { dialect } = await identify(endpoint, settings.timeout * 1000);
    const chosen = DIALECTS[settings.dialect === 'auto' ? dialect : settings.dialect];
    return { endpoint: respelling(endpoint, chosen), dialect: chosen };
  });
}
