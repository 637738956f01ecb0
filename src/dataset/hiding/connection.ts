import type { Settings } from '../../config/settings.ts';
import { testsOneText } from '../../sparql/dialects/text-index.ts';
import type { Connection } from '../connection/connect.ts';
import type { Opening } from '../opening.ts';
import { GuardedEndpoint } from './endpoint.ts';

/** The connection, with a guard that keeps hidden triples out of its answers. If this fails, the connection is closed. */
export async function guarded(connection: Connection, settings: Settings, opening: Opening): Promise<Connection> {
  if (settings.hide.length === 0) return connection;
  const { endpoint, dialect } = connection;
  // Only an index that tests one text at a time can be kept from the hidden ones.
  const losesIndex = dialect.textIndex && !testsOneText(settings.textIndex);
  if (losesIndex) {
    opening.onNotice?.(`--text-index ${settings.textIndex} is ignored: it would search the texts that --hide hides.`);
  }
  const textIndex = dialect.textIndex && !losesIndex;
  const nameSearches = dialect.nameSearches.filter(({ isOpaque }) => !isOpaque);
  try {
    const guard = await GuardedEndpoint.open(endpoint, settings, opening);
    return { endpoint: guard, dialect: { ...dialect, textIndex, nameSearches } };
  } catch (error) {
    await endpoint.close();
    throw error;
  }
}
