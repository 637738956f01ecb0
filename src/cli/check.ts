import type { Settings } from '../config/settings.ts';
import { publicAddress } from '../endpoint/http/credentials.ts';
import { type Survey, survey } from '../endpoint/survey.ts';
import { withRemote } from '../upkeep/connect.ts';
import { readCredentials } from './read-settings.ts';
import { printable } from './terminal.ts';

const SHOWN_GRAPHS = 5;

export async function check(settings: Settings): Promise<void> {
  const found = await withRemote(settings, readCredentials(), (endpoint) => survey(endpoint, settings.timeout * 1000));
  const lines = report(found, publicAddress(new URL(settings.endpoint ?? '')));
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

function report({ server, dialect, wrongProbes, rows, graphs }: Survey, address: string): string[] {
  const isVirtuoso = dialect === 'virtuoso';
  const isEmpty = rows?.returned === 0;
  const shown = graphs?.slice(0, SHOWN_GRAPHS) ?? [];
  const flags = [
    `--endpoint ${quoted(address)}`,
    ...(isVirtuoso ? ['--dialect virtuoso'] : []),
    ...(isVirtuoso || isEmpty ? shown.map((graph) => `--graph ${quoted(graph)}`) : []),
    ...(rows?.isCapped && !rows.isAll ? ['--warm off'] : []),
  ];
  const where = isEmpty
    ? 'the default graph is empty'
    : isVirtuoso
      ? "the default graph also holds Virtuoso's own data"
      : 'the default graph has data too';
  const cap = rows?.isCapped
    ? `${rows.returned} rows`
    : `none up to ${rows?.returned} rows${rows?.isAll ? ', which is all the data' : ''}`;
  return [
    `Engine:       ${server?.trim() || (isVirtuoso ? 'Virtuoso, by its answers' : 'not named')} (dialect ${dialect})`,
    `Wrong probes: ${wrongProbes.length > 0 ? `${wrongProbes.join('; ')}. The gateway avoids these shapes.` : 'none'}`,
    `Row cap:      ${rows ? cap : 'unknown, as the test failed'}`,
    `Named graphs: ${!graphs ? 'unknown, as the test failed' : shown.length === 0 ? 'none' : `${shown.join(', ')}${graphs.length > shown.length ? ' and more' : ''}; ${where}`}`,
    `Use:          lisql-gateway serve ${flags.join(' ')}`,
  ];
}

/** The line is there to be pasted into a shell, and a graph's name comes from the endpoint. */
const quoted = (text: string) => (/^[\w:/.@%+=-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
