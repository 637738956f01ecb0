import { badConfig } from '../config/resolve.ts';
import type { Settings } from '../config/settings.ts';
import { causeOf } from '../errors.ts';
import { findFiles } from '../files/find.ts';

/** Refuses an `--output` that would replace one of the files that are read. */
export async function checkOutput(output: string, { files }: Settings): Promise<void> {
  const [existing] = await findFiles([output]).catch(() => []);
  if ((await findFiles(files)).some(({ realPath }) => realPath === existing?.realPath)) {
    throw badConfig(`--output: ${output} is one of the input files.`);
  }
}

export const cannotWrite = (output: string, error: unknown) =>
  badConfig(`--output: cannot write ${output}: ${causeOf(error)}.`);
