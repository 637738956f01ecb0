import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../../config/settings.ts';
import { hasCode, messageOf } from '../../errors.ts';
import { MS_PER_SECOND } from '../../units.ts';
import type { Opening } from '../opening.ts';
import { type Connection, connect } from './connect.ts';

const PAUSES_MS = [1000, 2000, 4000, 8000];
const FIRST_SERVER_ERROR = 500;

/**
 * An endpoint that is there but not well, as while it starts, gets a few more tries. Any other failure is more likely a
 * wrong URL or password, which the operator should hear of at once.
 */
export async function connectPatiently(settings: Settings, opening: Opening): Promise<Connection> {
  for (const pauseMs of opening.oneShot ? [] : PAUSES_MS) {
    try {
      return await connect(settings, opening);
    } catch (error) {
      if (!mayPass(error)) throw error;
      opening.onNotice?.(`${messageOf(error)} Trying again in ${pauseMs / MS_PER_SECOND} s.`);
      await sleep(pauseMs);
    }
  }
  return connect(settings, opening);
}

function mayPass(error: unknown): boolean {
  if (hasCode(error, 'ENDPOINT_TIMEOUT', 'BUSY')) return true;
  return hasCode(error, 'ENDPOINT_ERROR') && (error.details.endpointStatus ?? 0) >= FIRST_SERVER_ERROR;
}
