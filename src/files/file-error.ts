/** What is wrong with the file being read, and if possible its cure. Whoever knows the file's name adds that. */
export class FileError extends Error {
  constructor(
    message: string,
    readonly line?: number | undefined,
  ) {
    super(message);
  }
}

/** A fault of one statement, which `--lenient` reads past. */
export class BadStatement extends FileError {}

const EXCERPT_LENGTH = 80;

/** A piece of the user's file, fit to stand in a message of one line. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}…` : text);
}

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count += 1;
  return count;
}

export const MEGABYTE = 1 << 20;
export const inMegabytes = (bytes: number): string => `${Math.round(bytes / MEGABYTE)} MB`;
