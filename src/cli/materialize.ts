import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Settings } from '../config/settings.ts';
import { loadFiles } from '../dataset/whole/files.ts';
import { replaceFile } from '../files/replace.ts';
import { nTriplesOf } from '../rdf/n-triples.ts';
import { cannotWrite, checkOutput } from './output.ts';
import { progressBar, say } from './terminal.ts';

/** Writes the entailed graph as N-Triples, to standard output or a file. */
export async function materialize(settings: Settings, output?: string): Promise<void> {
  if (output) await checkOutput(output, settings);
  const { triples } = await loadFiles(settings, {
    onNotice: say,
    onProgress: progressBar('Reading'),
  });
  const text = nTriplesOf(triples);
  if (!output) return pipeline(text, process.stdout, { end: false });
  try {
    await replaceFile(output, (draft) =>
      /\.gz$/i.test(output) ? pipeline(text, createGzip(), draft) : pipeline(text, draft),
    );
  } catch (error) {
    throw cannotWrite(output, error);
  }
  say(`Wrote ${triples.size} triples to ${output}.`);
}
