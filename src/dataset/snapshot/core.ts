// The core of a snapshot: its terms, its triples and what they mean. docs/snapshots.md describes it, and every later
// release must read it. An index can be built from the core alone.
import { endianness } from 'node:os';
import { z } from 'zod';
import type { Index } from '../../memory/index/index.ts';
import type { PackedTexts } from '../../rdf/term-table.ts';
import type { TripleTable } from '../../rdf/triple-table.ts';
import { inSlices, SLICE, type Work } from '../../runtime/work.ts';
import type { Blocks, Container } from './container.ts';

export const headerSchema = z.object({
  /** When the reading of the data began. */
  asOf: z.iso.datetime(),
  /** The default namespace has the empty name. Of two for one namespace, the later is printed. */
  prefixes: z.array(z.tuple([z.string(), z.string()])),
  /** As in a config file. */
  settings: z.record(z.string(), z.unknown()),
  scope: z.string().optional(),
  /** The named graphs that the triples were taken from, if any were chosen. */
  graphs: z.array(z.string()),
  /** The engine that the triples came from holds each number as an integer or a double, whatever its datatype was. */
  mergesNumbers: z.boolean(),
});

export type Header = z.infer<typeof headerSchema>;

export interface Core {
  readonly terms: PackedTexts;
  /** The triples of each property, which is the number of a term. */
  readonly properties: readonly { property: number; subjects: Uint32Array; objects: Uint32Array }[];
}

const IS_LITTLE_ENDIAN = endianness() === 'LE';

function littleEndian(numbers: Uint32Array): ArrayBufferView {
  return IS_LITTLE_ENDIAN ? numbers : Buffer.from(numbers.slice().buffer).swap32();
}

export function coreBlocksOf({ dictionary: { keys }, relations }: Index): Blocks {
  const columns = [...relations.values()].map(({ forward }) => forward);
  const sizes = Uint32Array.from([...relations].flatMap(([property, { forward }]) => [property, forward.size]));
  return {
    terms: [keys.text],
    termStarts: [littleEndian(keys.starts)],
    properties: [littleEndian(sizes)],
    subjects: columns.map(({ sources }) => littleEndian(sources)),
    objects: columns.map(({ targets }) => littleEndian(targets)),
  };
}

export async function readCore(container: Container): Promise<Core> {
  const numbers = async (name: string) => {
    const block = await container.block(name);
    if (block.byteLength % Uint32Array.BYTES_PER_ELEMENT) throw container.damaged(`"${name}" ends within a number`);
    if (!IS_LITTLE_ENDIAN) Buffer.from(block).swap32();
    return new Uint32Array(block);
  };
  const terms = { text: Buffer.from(await container.block('terms')), starts: await numbers('termStarts') };
  const [sizes, subjects, objects] = [await numbers('properties'), await numbers('subjects'), await numbers('objects')];
  const properties = [];
  let end = 0;
  for (let i = 0; i < sizes.length; i += 2) {
    const start = end;
    end += sizes[i + 1] as number;
    properties.push({
      property: sizes[i] as number,
      subjects: subjects.subarray(start, end),
      objects: objects.subarray(start, end),
    });
  }
  if (end !== subjects.length || end !== objects.length || terms.starts.at(-1) !== terms.text.length) {
    throw container.damaged('the sizes of its blocks do not agree');
  }
  return { terms, properties };
}

/** Adds the triples to a table. `blankPrefix` keeps their blank nodes apart from those that the table has already. */
export function* addCore({ terms, properties }: Core, table: TripleTable, blankPrefix = ''): Work<void> {
  const ids = new Uint32Array(terms.starts.length - 1);
  yield* inSlices(ids.length, SLICE.costly, (from, to) => {
    for (let id = from; id < to; id++) {
      const key = terms.text.toString('utf8', terms.starts[id], terms.starts[id + 1]);
      ids[id] = table.terms.add(key[0] === '3' ? `3${blankPrefix}${key.slice(1)}` : key);
    }
  });
  const idOf = (number: number | undefined) => ids[number as number] as number;
  for (const { property, subjects, objects } of properties) {
    yield* inSlices(subjects.length, SLICE.cheap, (from, to) => {
      for (let i = from; i < to; i++) table.addNumbered(idOf(subjects[i]), idOf(property), idOf(objects[i]));
    });
    yield;
  }
}
