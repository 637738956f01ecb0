import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { badConfig } from '../config/resolve.ts';
import type { Settings } from '../config/settings.ts';
import { loadFiles } from '../dataset/whole/files.ts';
import { messageOf } from '../errors.ts';
import { findFiles } from '../files/find.ts';
import { nTriplesOf } from '../rdf/n-triples.ts';
import { progressBar, say } from './terminal.ts';

/** Writes the entailed graph as N-Triples, to standard output or a file. */
export async function materialize(settings: Settings, output?: string): Promise<void> {
  const [existing] = output ? await findFiles([output]).catch(() => []) : [];
  if ((await findFiles(settings.files)).some(({ realPath }) => realPath === existing?.realPath)) {
    throw badConfig(`--output: ${output} is one of the input files.`);
  }
  const { triples } = await loadFiles(settings, {
    onNotice: say,
    onProgress: progressBar('Reading'),
  });
  const text = nTriplesOf(triples);
  if (!output) return pipeline(text, process.stdout, { end: false });
  // A failure must not leave half a graph under the final name.
  const draft = `${output}.${process.pid}.tmp`;
  try {
    await (/\.gz$/i.test(output)
      ? pipeline(text, createGzip(), createWriteStream(draft))
      : pipeline(text, createWriteStream(draft)));
    await rename(draft, output);
  } catch (error) {
    await rm(draft, { force: true });
    throw badConfig(`--output: cannot write ${output}: ${messageOf(error).replace(/,.*/, '')}.`);
  }
  say(`Wrote ${triples.size} triples to ${output}.`);
}
