import { pino } from 'pino';
import type { SettingsInput } from '../config/settings.ts';
import { resolveWithSnapshots } from '../dataset/snapshot/settings.ts';
import type { Credentials } from '../endpoint/http/credentials.ts';
import { openGateway } from '../server/gateway.ts';
import type { Gateway } from '../server/types.ts';

/** The settings of a config file, and what the endpoint needs to let the gateway in. */
export type GatewayOptions = Omit<SettingsInput, 'port'> & { readonly credentials?: Credentials };

/** Loads the files or contacts the endpoint; with neither, loads the demo data. Warnings go to standard error. */
export async function createGateway({ credentials, ...values }: GatewayOptions = {}): Promise<Gateway> {
  const settings = resolveWithSnapshots({ values: { logLevel: 'warn', ...values }, nameOf: String });
  return openGateway(settings, pino({ level: settings.logLevel, base: undefined }, process.stderr), { credentials });
}
