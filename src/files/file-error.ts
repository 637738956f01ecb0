/** What is wrong with the file being read. Whoever knows its name adds that. */
export class FileError extends Error {
  constructor(
    message: string,
    readonly line?: number | undefined,
    /** Whether `--lenient` would read past it. */
    readonly skippable = false,
  ) {
    super(message);
  }
}

export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count += 1;
  return count;
}
