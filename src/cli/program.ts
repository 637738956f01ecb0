import { Command, InvalidArgumentError, Option } from 'commander';
import { GatewayError } from '../errors.ts';
import { VERSION } from '../package.ts';
import { check } from './check.ts';
import { addFlags, FILE_FLAGS, GRAPH_FLAGS, REMOTE_FLAGS, SERVER_FLAGS } from './flags.ts';
import { materialize } from './materialize.ts';
import { mcp } from './mcp.ts';
import { FORMATS, query } from './query.ts';
import { readSettings } from './read-settings.ts';
import { serve } from './serve.ts';
import { snapshot } from './snapshot.ts';
import { say } from './terminal.ts';

const QUERY_FLAGS = [...REMOTE_FLAGS, ...FILE_FLAGS, ...GRAPH_FLAGS];
const SERVE_FLAGS = [...QUERY_FLAGS, ...SERVER_FLAGS];
const FILES_HELP = 'RDF files, folders, zip archives or a snapshot; - is standard input';

function focusNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a number from 0.');
}

const program = new Command('lisql-gateway')
  .description('Faceted search over any RDF graph, as a GraphQL API.')
  .version(VERSION)
  .configureOutput({
    outputError: (text) =>
      say(
        `lisql-gateway: ${text
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' ')}`,
      ),
  });

addFlags(program.command('serve').argument('[files...]', FILES_HELP), SERVE_FLAGS)
  .description('serve the API and the explorer on files, folders, an endpoint or, with none, the demo data')
  .action((files, options) => serve(readSettings(SERVE_FLAGS, options, files)));

addFlags(program.command('mcp').argument('[files...]', 'RDF files, folders, zip archives or a snapshot'), SERVE_FLAGS)
  .description('serve an assistant by the Model Context Protocol, on standard input and output')
  .action((files, options) => mcp(readSettings(SERVE_FLAGS, options, files)));

addFlags(program.command('query').argument('<lisql>', 'the query').argument('[files...]', FILES_HELP), QUERY_FLAGS)
  .description('print the items of a query')
  .option('--focus <n>', 'the focus number', focusNumber, 0)
  .addOption(new Option('--format <format>', 'how to print them').choices(Object.keys(FORMATS)).default('table'))
  .option('--sparql', 'print the SPARQL translation instead')
  .action((lisql, files, options) => query(lisql, readSettings(QUERY_FLAGS, options, files), options));

addFlags(program.command('snapshot').argument('[files...]', FILES_HELP), SERVE_FLAGS)
  .description('write the index of the data to a file, from which the other commands start at once')
  .requiredOption('-o, --output <file>', 'where to write')
  .action((files, options) => snapshot(readSettings(SERVE_FLAGS, options, files, { warm: 'on' }), options.output));

addFlags(program.command('materialize').argument('<files...>', FILES_HELP), FILE_FLAGS)
  .description('write the files and their OWL 2 RL entailments as N-Triples')
  .option('-o, --output <file>', 'where to write, gzipped if it ends in .gz (default: standard output)')
  .action((files, options) =>
    materialize(readSettings(FILE_FLAGS, options, files, { reasoning: 'owl' }), options.output),
  );

addFlags(program.command('check'), REMOTE_FLAGS)
  .description('find out what an endpoint is, and which flags it needs')
  .action((options) => check(readSettings(REMOTE_FLAGS, options, [])));

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof GatewayError)) throw error;
  say(`lisql-gateway: ${error.message}`);
  process.exitCode = 1;
}
