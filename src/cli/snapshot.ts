import { access, constants } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Settings } from '../config/settings.ts';
import { Dataset } from '../dataset/dataset.ts';
import { cannotWrite, checkOutput } from './output.ts';
import { readCredentials } from './read-settings.ts';
import { progressBar, say } from './terminal.ts';

/** Loads the data as `serve` would, and writes its index to a file. */
export async function snapshot(settings: Settings, output: string): Promise<void> {
  const failToWrite = (error: unknown) => Promise.reject(cannotWrite(output, error));
  // The load may take an hour, so a mistake in the path is reported first.
  await checkOutput(output, settings);
  await access(dirname(output), constants.W_OK).catch(failToWrite);
  const dataset = await Dataset.start(settings, {
    credentials: readCredentials(),
    onNotice: say,
    onProgress: progressBar('Reading'),
    oneShot: true,
    needsIndex: true,
  });
  try {
    const triples = await dataset.writeSnapshot(output).catch(failToWrite);
    say(`Wrote ${triples.toLocaleString('en')} triples to ${output}.`);
  } finally {
    await dataset.close();
  }
}
