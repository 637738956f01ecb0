import { type Command, Option } from 'commander';
import { DIALECT_NAMES, type Settings } from '../config/settings.ts';

/** How the text of a flag becomes a setting. Lists and pairs can be repeated. */
type Form = 'text' | 'number' | 'switch' | 'list' | 'pairs' | 'numberPairs';

export interface Flag {
  readonly key: keyof Settings;
  readonly form: Form;
  readonly usage: string;
  readonly help: string;
}

const flag = (key: Flag['key'], form: Form, usage: string, help: string): Flag => ({ key, form, usage, help });

export const FILE_FLAGS = [
  flag('graphs', 'list', '--graph <iri>', 'use only this named graph; repeatable'),
  flag('hide', 'list', '--hide <property>', 'behave as if the data had no triples of this property; repeatable'),
  flag('lenient', 'switch', '--lenient', 'skip bad statements in files, and count them'),
  flag('witnesses', 'number', '--witnesses <depth>', 'with OWL reasoning, add blank values that axioms demand'),
];

export const REMOTE_FLAGS = [
  flag('endpoint', 'text', '--endpoint <url>', 'a SPARQL endpoint to use in place of files'),
  flag('preset', 'text', '--preset <name>', 'the settings for wikidata or dbpedia'),
  flag('timeout', 'number', '--timeout <seconds>', 'the deadline of a SPARQL request (default: 30)'),
  flag('contact', 'text', '--contact <address>', "your mail or web address, for the endpoint's operator"),
];

export const GRAPH_FLAGS = [
  flag('scope', 'text', '--scope <lisql>', 'serve only the items of this class, and what lies around them'),
  flag('scopeDepth', 'number', '--scope-depth <n>', 'how many steps from the items are copied in full (default: 1)'),
  flag('scopeFollow', 'list', '--scope-follow <chain>', 'also copy what this chain leads to; repeatable'),
  flag('scopeLanguages', 'list', '--scope-language <tag>', 'copy texts in this language only; repeatable'),
  flag('namespace', 'text', '--namespace <iri>', "where bare names live (default: the files' empty prefix)"),
  flag('prefixes', 'pairs', '--prefix <p=iri>', 'a prefix for LISQL; repeatable'),
  flag('in', 'text', '--in <property>', 'what "in" follows, such as "skos:broader :" (default: "part of")'),
  flag('reasoning', 'text', '--reasoning <level>', 'none, hierarchy or owl (default: hierarchy)'),
  flag('labels', 'list', '--label <property>', 'a label property, best first; repeatable'),
  flag('languages', 'list', '--language <tag>', "a label language to try after the client's; repeatable (default: en)"),
  flag('typeProperty', 'text', '--type-property <property>', 'what "a" follows (default: rdf:type)'),
  flag('subclassProperty', 'text', '--subclass-property <property>', 'the class hierarchy (default: rdfs:subClassOf)'),
  flag(
    'subpropertyProperty',
    'text',
    '--subproperty-property <property>',
    'the property hierarchy (default: rdfs:subPropertyOf)',
  ),
  flag(
    'propertyEntity',
    'text',
    '--property-entity <property>',
    "links the holder of a property's label to that property",
  ),
  flag('textIndex', 'text', '--text-index <kind>', 'none, jena or virtuoso: the index for "keyword" (default: none)'),
  flag('dialect', 'text', '--dialect <name>', `auto, or one of ${DIALECT_NAMES.join(', ')} (default: auto)`),
  flag('concurrency', 'number', '--concurrency <n>', 'SPARQL requests at once (default: 8)'),
  flag('queue', 'number', '--queue <n>', 'SPARQL requests that may wait; more get BUSY (default: 1000)'),
  flag(
    'workPerMinute',
    'number',
    '--work-per-minute <seconds>',
    "the most of the endpoint's time to use (default: 0, no limit)",
  ),
  flag('limits', 'numberPairs', '--limit <name=n>', 'one of the limits in docs/configuration.md; repeatable'),
];

export const SERVER_FLAGS = [
  flag('port', 'number', '--port <n>', 'the port; 0 picks a free one (default: 4000)'),
  flag('host', 'text', '--host <address>', 'the address to listen on (default: 127.0.0.1)'),
  flag('basePath', 'text', '--base-path <path>', 'serve every route below this path, such as /explore'),
  flag('maxAge', 'number', '--max-age <seconds>', 'how long HTTP caches may reuse an answer unasked (default: 0)'),
  flag('home', 'text', '--home <lisql>', 'the query that clients start from (default: ?)'),
  flag('title', 'text', '--title <text>', 'what the data is called (default: what it calls itself)'),
  flag('tiles', 'text', '--tiles <url>', 'map tiles for the explorer, with {z}, {x} and {y} (default: outlines only)'),
  flag('tilesCredit', 'text', '--tiles-credit <text>', 'the credit that the map shows for its tiles'),
  flag('images', 'text', '--images <policy>', 'ask, on or off: whether the explorer loads pictures (default: ask)'),
  flag('cacheMb', 'number', '--cache-mb <n>', 'memory for the index, or else the cache; 0: neither (default: 512)'),
  flag('cacheTtl', 'number', '--cache-ttl <seconds>', 'when the data is looked at again (default: 900)'),
  flag('warm', 'text', '--warm <policy>', 'auto, on, parts or off: what is copied into memory (default: auto)'),
  flag('store', 'text', '--store <folder>', 'keep the index there, and start from it the next time'),
  flag('cors', 'list', '--cors <origin>', 'let browsers on this origin in, or * for all; repeatable'),
  flag('allowedHosts', 'list', '--allow-host <name>', 'a name that passes the Host check; repeatable'),
  flag('hostCheck', 'text', '--host-check <policy>', 'auto, on or off: refuse other Host names (default: on loopback)'),
  flag('trace', 'text', '--trace <policy>', 'on or off: whether clients may see the SPARQL sent (default: on)'),
  flag('logLevel', 'text', '--log-level <level>', 'debug, info, warn, error or silent (default: info)'),
];

export const nameOf = ({ usage }: Flag): string => usage.replace(/ .*/, '');
export const variableOf = (one: Flag): string => `LISQL_${nameOf(one).slice(2).replaceAll('-', '_').toUpperCase()}`;
export const isRepeatable = ({ form }: Flag): boolean => form === 'list' || form === 'pairs' || form === 'numberPairs';

export function addFlags(command: Command, flags: readonly Flag[]): Command {
  for (const one of flags) {
    const option = new Option(one.usage, one.help);
    command.addOption(
      isRepeatable(one) ? option.argParser((value, before: string[] = []) => [...before, value]) : option,
    );
  }
  return command
    .option('--config <file>', 'a JSON file of settings')
    .addHelpText(
      'after',
      '\nEach setting is also read from the environment: --cache-mb from LISQL_CACHE_MB, and so on.',
    );
}
