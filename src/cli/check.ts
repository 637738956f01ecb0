import type { Settings } from '../config/settings.ts';
import { withRemote } from '../dataset/connection/connect.ts';
import { publicUrl } from '../endpoint/http/credentials.ts';
import { type Survey, survey } from '../endpoint/survey.ts';
import { refusalOf } from '../sparql/dialects/dialect.ts';
import { ENGINES_WITH_SYSTEM_GRAPHS, PRODUCT_NAMES } from '../sparql/dialects/engines.ts';
import { engineWith, fitted } from '../sparql/dialects/probes.ts';
import { MS_PER_SECOND } from '../units.ts';
import { readCredentials } from './read-settings.ts';
import { printable, say } from './terminal.ts';

const SHOWN_GRAPHS = 5;
const UNKNOWN = 'unknown, as the test failed';

export async function check(settings: Settings): Promise<void> {
  const opening = { credentials: readCredentials(), onNotice: say };
  const found = await withRemote(settings, opening, (endpoint) => survey(endpoint, settings.timeout * MS_PER_SECOND));
  const { refused } = fitted(found.dialect, found.wrongProbes);
  const lines = [
    `Engine:       ${engineName(found)} (dialect ${found.dialect})`,
    `Wrong probes: ${wrongProbesOf(found, refused.length > 0)}`,
    ...(refused.length > 0 ? [`Refused:      ${refusalOf(refused)}`] : []),
    `Row cap:      ${rowCapOf(found)}`,
    `Named graphs: ${graphsOf(found)}`,
    `Use:          lisql-gateway serve ${flagsFor(found, publicUrl(new URL(settings.endpoint ?? ''))).join(' ')}`,
  ];
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

function engineName({ server, dialect, wrongProbes }: Survey): string {
  // The Server header of such an engine names only the web server around it.
  const engine = engineWith(wrongProbes);
  if (engine) return `${PRODUCT_NAMES[engine]}, by its answers`;
  const byDialect = ENGINES_WITH_SYSTEM_GRAPHS[dialect];
  return server?.trim() || (byDialect ? `${byDialect}, by its answers` : 'not named');
}

function wrongProbesOf({ wrongProbes }: Survey, isRefusing: boolean): string {
  if (wrongProbes.length === 0) return 'none';
  const names = wrongProbes.map(({ name }) => name).join('; ');
  return isRefusing ? `${names}.` : `${names}. The gateway avoids these shapes.`;
}

function rowCapOf({ rows }: Survey): string {
  if (!rows) return UNKNOWN;
  if (rows.isCapped) return `${rows.returned} rows`;
  return `none up to ${rows.returned} rows${rows.isAll ? ', which is all the data' : ''}`;
}

function graphsOf(found: Survey): string {
  const { graphs } = found;
  if (!graphs) return UNKNOWN;
  if (graphs.length === 0) return 'none';
  const more = graphs.length > SHOWN_GRAPHS ? ' and more' : '';
  return `${graphs.slice(0, SHOWN_GRAPHS).join(', ')}${more}; the default graph ${defaultGraphOf(found)}`;
}

function defaultGraphOf({ rows, dialect }: Survey): string {
  if (rows?.returned === 0) return 'is empty';
  const engine = ENGINES_WITH_SYSTEM_GRAPHS[dialect];
  return engine ? `also holds ${engine}'s own data` : 'has data too';
}

function flagsFor({ dialect, rows, graphs = [] }: Survey, url: string): string[] {
  const hasSystemGraphs = dialect in ENGINES_WITH_SYSTEM_GRAPHS;
  const needsGraphs = hasSystemGraphs || rows?.returned === 0;
  return [
    `--endpoint ${quoted(url)}`,
    ...(hasSystemGraphs ? [`--dialect ${dialect}`] : []),
    ...(needsGraphs ? graphs.slice(0, SHOWN_GRAPHS).map((graph) => `--graph ${quoted(graph)}`) : []),
  ];
}

/** The line is there to be pasted into a shell, and a graph's name comes from the endpoint. */
const quoted = (text: string) => (/^[\w:/.@%+=-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
