import { pathToFileURL } from 'node:url';
import { Folder } from '../files.ts';
import { start } from '../processes.ts';
import { asStoredByBlazegraph } from './stored.ts';

/** A test's engine does not live long enough to gain from Java's optimising compiler. */
const JVM_ARGS = process.env.JVM_ARGS ?? '-XX:TieredStopAtLevel=1';

/** Starts `scripts/engine` on a free port. The arguments are its files and options. */
export function startEngine(name, args = []) {
  return start('scripts/engine', [name, '0', ...args], /(?<=ready )http\S+(?=\s)/, {
    env: { ...process.env, JVM_ARGS },
  });
}

/** An engine of `scripts/engine` whose data can be replaced, with the interface of the other engines. Other options must allow updates too. */
export async function startUpdatable(name, options = ['--update']) {
  const server = await startEngine(name, options);
  const folder = new Folder();
  return {
    url: server.url,
    asStored: name === 'blazegraph' ? asStoredByBlazegraph : undefined,
    /** Replaces the data, and returns the settings that reach it. */
    async load(turtle) {
      const update = `CLEAR ALL ; LOAD <${pathToFileURL(folder.write('data.ttl', turtle))}>`;
      const address = server.url.replace(/\/sparql$/, '');
      const response = await fetch(address, { method: 'POST', body: new URLSearchParams({ update }) });
      const report = await response.text();
      if (!response.ok) throw new Error(report);
      return { endpoint: server.url };
    },
    async stop() {
      await server.stop('SIGKILL');
      folder.remove();
    },
  };
}
