import { Folder } from '../files.ts';
import { freePort, run, start } from '../processes.ts';

/** Virtuoso from Debian's virtuoso-opensource-7-bin. It cuts every answer at `maxRows`, as DBpedia's does. */
export async function startVirtuoso(maxRows = 10_000, noiseWords = []) {
  const folder = new Folder();
  if (noiseWords.length > 0) folder.write('noise.txt', `${noiseWords.join('\n')}\n`);
  const [sql, http] = [`127.0.0.1:${await freePort()}`, `127.0.0.1:${await freePort()}`];
  const sections = {
    Database: { DatabaseFile: 'data.db', TransactionFile: 'data.trx', ErrorLogFile: 'errors.log' },
    Parameters: { ServerPort: sql, DisableUnixSocket: 1, DirsAllowed: '.', NumberOfBuffers: 50_000 },
    HTTPServer: { ServerPort: http, ServerThreads: 20, MaxKeepAlives: 20 },
    SPARQL: { ResultSetMaxRows: maxRows, MaxQueryExecutionTime: 30 },
  };
  const lines = Object.entries(sections).flatMap(([name, values]) => [
    `[${name}]`,
    ...Object.entries(values).map((pair) => pair.join(' = ')),
  ]);
  const config = folder.write('server.ini', `${lines.join('\n')}\n`);
  const server = await start('virtuoso-t', ['+foreground', '+configfile', config], /Server online at/, {
    cwd: folder.path,
  });
  const execute = async (statement) => {
    const { stdout, stderr } = await run('isql-vt', [sql, 'dba', 'dba', `exec=${statement};`]);
    if (/Error/.test(stdout + stderr)) throw new Error(stdout + stderr);
  };
  let graphs = 0;
  return {
    url: `http://${http}/sparql`,
    execute,
    /** Loads a new graph, and returns the settings that reach it. */
    async load(turtle) {
      const graph = `urn:test:graph${++graphs}`;
      // It loads a large integer as a decimal, unless that is written bare.
      folder.write('data.ttl', turtle.replace(/"(-?\d+)"\^\^<[^>]*#integer>/g, '$1'));
      await execute(`DB.DBA.TTLP(file_to_string_output('./data.ttl'), '', '${graph}')`);
      return { endpoint: this.url, graphs: [graph] };
    },
    async stop() {
      await server.stop('SIGKILL');
      folder.remove();
    },
  };
}
