import type { Document } from '../document.ts';
import { FileError } from '../file-error.ts';
import type { Sink } from '../sink.ts';
import { LenientParser } from './lenient-parser.ts';
import { StatementParser, TurtleFault, type TurtleOptions, TurtleState } from './statement-parser.ts';

/** Ends the reading as Turtle. */
class ReadAsN3 extends Error {
  constructor(readonly text: AsyncIterable<string>) {
    super();
  }
}

/**
 * Reads Turtle, TriG, N-Triples, N-Quads and N3. Most N3 files are plain Turtle, and N3 has no named graphs, so a
 * document is read as N3 only once it shows a need.
 */
export async function readTurtle(document: Document, sink: Sink, lenient: boolean): Promise<void> {
  const { baseIri, extension } = document;
  const state = new TurtleState(baseIri);
  const onFault = (fault: TurtleFault) => {
    const mayBeN3 = (fault.suggestsN3 || extension === 'n3') && !state.hasNamedGraphs;
    const again = mayBeN3 && document.textAgain();
    if (again) throw new ReadAsN3(again);
    // Skipping is no cure for a text that shows no sign of being Turtle.
    if (!lenient && !state.hasTokens && !/IRI/.test(fault.message)) {
      throw new FileError(`${fault.message}; the file does not start as any RDF syntax does`, fault.line);
    }
    sink.skip(fault);
  };
  try {
    await parse(document.text, state, { isN3: false, extension, lenient }, sink, onFault);
  } catch (error) {
    if (!(error instanceof ReadAsN3)) throw error;
    sink.restart();
    const options = { isN3: true, extension, lenient };
    await parse(error.text, new TurtleState(baseIri), options, sink, (fault) => sink.skip(fault));
  }
}

/** Unless the options are lenient, `onFault` has to throw. */
async function parse(
  text: AsyncIterable<string>,
  state: TurtleState,
  options: TurtleOptions,
  sink: Sink,
  onFault: (fault: TurtleFault) => void,
): Promise<void> {
  const parser = options.lenient
    ? new LenientParser(state, options, sink, onFault)
    : new StatementParser(state, options, sink, 0);
  try {
    for await (const chunk of text) parser.write(chunk);
    parser.end();
  } catch (error) {
    if (error instanceof TurtleFault) onFault(error);
    throw error;
  }
}
