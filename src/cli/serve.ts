import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setFlagsFromString } from 'node:v8';
import type { Logger } from 'pino';
import { badConfig } from '../config/resolve.ts';
import type { Settings } from '../config/settings.ts';
import { isDemo } from '../dataset/whole/files.ts';
import { messageOf } from '../errors.ts';
import { openGateway } from '../server/gateway.ts';
import type { Gateway } from '../server/types.ts';
import { MS_PER_SECOND } from '../units.ts';
import { readCredentials } from './read-settings.ts';
import { startRehearsal } from './rehearsal.ts';
import { createLogger, hasLostTerminal, progressBar } from './terminal.ts';

const GRACE_MS = 25_000;

/** Serves until SIGINT or SIGTERM, and then lets the requests under way finish. SIGHUP reads the data again. */
export async function serve(settings: Settings): Promise<void> {
  // Left alone, V8 lets the heap grow to several times what the cache holds before it collects.
  setFlagsFromString('--heap-growing-percent=30');
  const logger = createLogger(settings.logLevel);
  const gateway = await openGateway(settings, logger, {
    credentials: readCredentials(),
    onProgress: progressBar('Reading'),
  });
  refreshOnHangUp(gateway, logger);
  const server = createServer(gateway.handler);
  // Longer than the minute after which common load balancers drop an idle connection.
  server.keepAliveTimeout = 65_000;
  // A client that never reads its answer would otherwise keep it in memory for ever.
  server.timeout = settings.limits.operationSeconds * MS_PER_SECOND + GRACE_MS;
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  try {
    const base = (await listen(server, settings)) + settings.basePath;
    const note = isDemo(settings) ? 'Serving the demo data, a fictional genealogy.\n' : '';
    process.stdout.write(`${note}Explorer: ${base}/\nGraphQL:  ${base}/graphql\n`);
    startRehearsal(server, logger);
    await stopped;
    logger.info('Shutting down.');
    await drain(server);
  } finally {
    await gateway.close();
  }
}

function refreshOnHangUp(gateway: Gateway, logger: Logger): void {
  process.on('SIGHUP', () => {
    // A terminal that is closed sends the same signal, which must then end the gateway as it ends any program.
    if (hasLostTerminal()) {
      process.removeAllListeners('SIGHUP').kill(process.pid, 'SIGHUP');
      return;
    }
    logger.info('Reading the data again.');
    // The reason of a failure is in the log already.
    gateway.refresh().catch(() => {});
  });
}

async function listen(server: Server, { port, host }: Settings): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const isTaken = (error as { code?: string }).code === 'EADDRINUSE';
    throw badConfig(
      isTaken
        ? `Port ${port} is in use. Choose another with --port.`
        : `Cannot listen on ${host}: ${messageOf(error)}.`,
    );
  }
  const name = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host.includes(':') ? `[${host}]` : host;
  return `http://${name}:${(server.address() as AddressInfo).port}`;
}

async function drain(server: Server): Promise<void> {
  // A kept-alive connection becomes idle only once its last answer is sent.
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const grace = setTimeout(() => server.closeAllConnections(), GRACE_MS);
  await once(server.close(), 'close');
  clearInterval(sweep);
  clearTimeout(grace);
}
