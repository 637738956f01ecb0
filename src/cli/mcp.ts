import { once } from 'node:events';
import { badConfig } from '../config/resolve.ts';
import type { Settings } from '../config/settings.ts';
import { openGateway } from '../server/gateway.ts';
import { postTo } from '../server/mcp/post.ts';
import { STANDARD_INPUT } from '../standard-input.ts';
import { readCredentials } from './read-settings.ts';
import { createLogger } from './terminal.ts';

/** Speaks MCP on standard input and output, until the input ends or a signal comes. The log goes to standard error. */
export async function mcp(settings: Settings): Promise<void> {
  if (settings.files.includes(STANDARD_INPUT))
    throw badConfig('"mcp" reads its requests from standard input, so the data cannot come from there.');
  const [{ serveStdio }, { createServer }] = await Promise.all([
    import('@modelcontextprotocol/server/stdio'),
    import('../agents/server.ts'),
  ]);
  const logger = createLogger(settings.logLevel);
  const stopped = Promise.race([once(process.stdin, 'end'), once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  // An assistant gives up on a server that is slow to greet it, so only the tools wait for the data to load.
  const opening = openGateway(settings, logger, { credentials: readCredentials() });
  const post = postTo(async (request) => (await opening).fetch(request), settings);
  const connection = serveStdio(() => createServer(post), { onerror: (error) => logger.warn(error.message) });
  try {
    const gateway = await opening;
    await stopped;
    await gateway.close();
  } finally {
    await connection.close();
  }
}
