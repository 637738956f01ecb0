// Needs the npm registry, for the package's dependencies.
import { join } from 'node:path';
import { expect } from '@jest/globals';
import { run } from '../support/processes.ts';

const NPM_SETTINGS = {
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
};

export async function succeed(command, args, cwd) {
  const result = await run(command, args, { cwd, env: { ...process.env, ...NPM_SETTINGS } });
  expect(result.code === 0 ? '' : `${command} ${args.join(' ')} failed: ${result.stdout}${result.stderr}`).toBe('');
  return result.stdout;
}

/** Packs the checkout into the folder, and returns the tarball's path. */
export async function pack(folder) {
  const output = await succeed('npm', ['pack', '--silent', '--pack-destination', folder]);
  return join(folder, output.trim().split('\n').at(-1));
}
