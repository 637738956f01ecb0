/** One text in one syntax: a file, what comes through a pipe, or an entry of an archive. */
export interface Document {
  readonly baseIri: string;
  /** In lower case, without the dot and without that of any compression. Empty if there is none. */
  readonly extension: string;
  readonly text: AsyncIterable<string>;
  /** The text from its start once more, unless it came through a pipe and is gone. */
  textAgain(): AsyncIterable<string> | undefined;
  /** The text of a local file that the document refers to, if it may be read. */
  textAt(url: URL): AsyncIterable<string>;
}
