/** Among the files, this name stands for standard input. */
export const STANDARD_INPUT = '-';
