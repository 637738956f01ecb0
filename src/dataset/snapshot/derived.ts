// Objects of this program as two blocks: their structure in JSON, and their typed arrays end to end. That spares a start
// all the work of building them. Only the very code that wrote such blocks may read them, so they are no stored format.
import { readdirSync, readFileSync } from 'node:fs';
import { endianness } from 'node:os';
import { join } from 'node:path';
import { getOrCreate, once } from '../../collections.ts';
import { digest } from '../../digest.ts';
import { Ranks } from '../../memory/answers/ranks.ts';
import { NO_IDS } from '../../memory/id-set.ts';
import { Column } from '../../memory/index/column.ts';
import { Profiles } from '../../memory/index/profiles.ts';
import { FoldedTexts } from '../../memory/text/folded-texts.ts';
import { packaged, VERSION } from '../../package.ts';
import { WordIndex } from '../../words/word-index.ts';
import { WordList } from '../../words/word-list.ts';
import type { Blocks, Container } from './container.ts';

const CLASSES = { Object, Column, Profiles, Ranks, FoldedTexts, WordIndex, WordList };
const ARRAYS = { Uint8Array, Int8Array, Uint16Array, Uint32Array, Int32Array, Float64Array };
/** A typed array must start at a multiple of the size of its elements. */
const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;
/** The folders whose code decides what the derived objects hold. */
const CODE_FOLDERS = ['rdf', 'words', 'memory', 'dataset'];

/** An object in the JSON. Arrays and plain values stand as they are. */
type Stored =
  | { readonly array: keyof typeof ARRAYS | 'Buffer'; readonly at: number; readonly length: number }
  | { readonly class: keyof typeof CLASSES; readonly fields: Readonly<Record<string, unknown>> };

/** Changes with the code, and with the runtime's rules for sorting and splitting texts. */
export const buildId = once(() => {
  const runtime = [VERSION, process.versions.icu, process.versions.unicode, endianness()];
  const sourcesIn = (name: string) => {
    const folder = join(packaged('#dist/index.js'), '..', name);
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js'));
    return files.sort().map((file) => readFileSync(join(folder, file), 'utf8'));
  };
  try {
    return digest([...runtime, ...CODE_FOLDERS.flatMap(sourcesIn)].join());
  } catch {
    // An app's bundler has left the files behind, so the version must do.
    return digest(runtime.join());
  }
});

export function derivedBlocksOf(value: unknown): Blocks {
  const arrays: ArrayBufferView[] = [];
  const positions = new Map<ArrayBufferView, number>();
  let end = 0;
  const append = (array: ArrayBufferView) => {
    const at = Math.ceil(end / ALIGNMENT) * ALIGNMENT;
    arrays.push(new Uint8Array(at - end), array);
    end = at + array.byteLength;
    return at;
  };
  const store = (one: unknown): unknown => {
    if (typeof one !== 'object' || one === null) return one;
    if (Array.isArray(one)) return one.map(store);
    if (ArrayBuffer.isView(one)) {
      return {
        array: one.constructor.name,
        at: getOrCreate(positions, one, () => append(one)),
        length: (one as Uint8Array).length,
      };
    }
    // A bundler may rename a class, so its own name is of no use.
    const name = Object.entries(CLASSES).find(([, type]) => type === one.constructor)?.[0];
    if (!name) throw new Error(`A snapshot cannot hold a ${one.constructor.name}.`);
    return { class: name, fields: mapValues(one, store) };
  };
  return { derivedLayout: [Buffer.from(JSON.stringify(store(value)))], derivedArrays: arrays };
}

export async function readDerived<T>(container: Container): Promise<T> {
  const layout = JSON.parse(Buffer.from(await container.block('derivedLayout')).toString());
  const arrays = await container.block('derivedArrays');
  const restore = (one: unknown): unknown => {
    if (typeof one !== 'object' || one === null) return one;
    if (Array.isArray(one)) return one.map(restore);
    const stored = one as Stored;
    if ('class' in stored) {
      return Object.assign(blankObject(stored.class), mapValues(stored.fields, restore));
    }
    const { array, at, length } = stored;
    return array === 'Buffer' ? Buffer.from(arrays, at, length) : new ARRAYS[array](arrays, at, length);
  };
  return restore(layout) as T;
}

/** Only a constructor gives a column the hidden class of all the others, which the loops over columns are compiled for. */
const blankObject = (name: keyof typeof CLASSES): object =>
  name === 'Column' ? new Column(NO_IDS, NO_IDS) : Object.create(CLASSES[name].prototype);

const mapValues = (fields: object, change: (value: unknown) => unknown) =>
  Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, change(value)]));
