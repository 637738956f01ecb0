import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Writable } from 'node:stream';

export const DRAFT_EXTENSION = '.tmp';

/**
 * Writes a draft beside the file, and renames it once it is on the disk. So a kill, a full disk or a second writer
 * leaves the old file or a new one, and never a mixture.
 */
export async function replaceFile(path: string, write: (draft: Writable) => Promise<void>): Promise<void> {
  const draft = `${path}.${randomUUID()}${DRAFT_EXTENSION}`;
  try {
    await write(createWriteStream(draft, { flush: true }));
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true });
    throw error;
  }
  // The new name survives a power cut only once the folder is flushed too. Windows cannot do that.
  const folder = await open(dirname(path)).catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}
