import { StatusCodes } from 'http-status-codes';
import pRetry from 'p-retry';
import type { Settings } from '../../config/settings.ts';
import { hasCode } from '../../errors.ts';
import type { Opening } from '../opening.ts';
import { type Connection, connect } from './connect.ts';

const RETRIES = 4;

/**
 * Retries a few times after a timeout or a server error, as the endpoint may still be starting. Any other failure is
 * more likely a wrong URL or password, which the operator should hear of at once.
 */
export function connectPatiently(settings: Settings, opening: Opening): Promise<Connection> {
  return pRetry(() => connect(settings, opening), {
    retries: opening.oneShot ? 0 : RETRIES,
    shouldRetry({ error, retriesConsumed }) {
      // By default, p-retry waits one second, and then twice as long each time.
      if (mayBeStarting(error)) opening.onNotice?.(`${error.message} Trying again in ${2 ** retriesConsumed} s.`);
      return mayBeStarting(error);
    },
  });
}

function mayBeStarting(error: unknown): boolean {
  if (hasCode(error, 'ENDPOINT_TIMEOUT', 'BUSY')) return true;
  return hasCode(error, 'ENDPOINT_ERROR') && (error.details.endpointStatus ?? 0) >= StatusCodes.INTERNAL_SERVER_ERROR;
}
