import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';

const CLI = 'dist/cli/main.js';

/** Starts a server process, and resolves once it prints something that matches `ready`. */
export function start(command, args, ready, options = {}) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const closed = once(child, 'close');
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  let output = '';
  let url;
  const stop = async (signal = 'SIGTERM') => {
    process.off('exit', kill);
    child.kill(signal);
    return (await closed)[0];
  };
  return new Promise((resolve, reject) => {
    const read = (chunk) => {
      output = (output + chunk).slice(-20_000);
      // A server logs each request, and a benchmark's client must not spend its time on searching those lines.
      if (url) return;
      url = ready.exec(output)?.[0];
      if (url) resolve({ url, stop, pid: child.pid, output: () => output });
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    closed.then(() => reject(new Error(`${command} ended before it was ready: ${output}`)), reject);
  });
}

export const startCli = (args, env = {}, cli = CLI) =>
  start(process.execPath, [cli, 'serve', '--port', '0', ...args], /http:\S+\/graphql/, {
    env: { ...process.env, ...env },
  });

export function run(command, args, options = {}) {
  return new Promise((resolve) => {
    execFile(command, args, { maxBuffer: 1e9, ...options }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

export const runCli = (args, env = {}) => run(process.execPath, [CLI, ...args], { env: { ...process.env, ...env } });

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
