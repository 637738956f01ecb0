import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Folder } from '../files.ts';
import { run, start } from '../processes.ts';

const JARS = '/usr/share/java';
const NEEDED =
  /^(jena-(arq|base|core|iri|tdb2|dboe-[a-z-]+)|slf4j-(api|nop)|commons-(cli|codec|compress|csv|io|lang3|logging)|dexx\.collection|gson|guava|http(client|client-cache|core)|jackson-(core|databind|annotations)|jsonld-java|jakarta\.json-api|protobuf|(lib)?thrift|titanium-json-ld)\.jar$/;

/** Jena with TDB2, the engine of Fuseki, from Debian's libapache-jena-java. `database` keeps the data between runs. */
export async function startJena(files = [], database = undefined) {
  if (!existsSync(join(JARS, 'jena-core.jar'))) throw new Error('Install libapache-jena-java and a JDK.');
  const folder = new Folder();
  // In Debian's build, the XML messages lie under a different package from the classes that look for them.
  const messages = 'org/apache/jena/ext';
  await run('jar', ['xf', join(JARS, 'jena-core.jar'), `${messages}/xerces`], { cwd: folder.path });
  const classPath = [
    ...readdirSync(JARS)
      .filter((name) => NEEDED.test(name))
      .map((name) => join(JARS, name)),
    join(folder.path, messages),
  ];
  const place = database ?? join(folder.path, 'database');
  const isLoaded = existsSync(join(place, 'loaded'));
  const program = [resolve('test/support/engines/JenaServer.java'), place, ...(isLoaded ? [] : files)];
  const server = await start('java', ['-Xmx4g', '-cp', classPath.join(':'), ...program], /http:\S+\/sparql/);
  writeFileSync(join(place, 'loaded'), '');
  return {
    url: server.url,
    /** Replaces the data, and returns the settings that reach it. */
    async load(turtle) {
      const response = await fetch(server.url.replace(/sparql$/, 'data'), { method: 'PUT', body: turtle });
      if (!response.ok) throw new Error(await response.text());
      return { endpoint: server.url };
    },
    async stop() {
      await server.stop('SIGKILL');
      folder.remove();
    },
  };
}
