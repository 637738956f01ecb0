import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { countLines, FileError } from './file-error.ts';

const CHUNK = 1 << 18;
const ARCHIVES = {
  '504b0304': 'a ZIP archive',
  '425a68': 'compressed with bzip2',
  fd377a58: 'compressed with xz',
  '28b52ffd': 'compressed with zstd',
};

/** The first chunk, and the whole again. */
export async function peek<T>(source: AsyncIterable<T>): Promise<[T | undefined, AsyncIterable<T>]> {
  const iterator = source[Symbol.asyncIterator]();
  const first = await iterator.next();
  async function* whole() {
    try {
      if (!first.done) yield first.value;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [first.value, whole()];
}

/** The file as text with LF line ends, whatever its compression and encoding. `onBytes` gets the bytes read so far. */
export async function* textOf(path: string, onBytes: (bytes: number) => void): AsyncGenerator<string> {
  const file = createReadStream(path, { highWaterMark: CHUNK });
  const [start, raw] = await peek<Buffer>(file);
  const isGzip = start?.toString('hex', 0, 2) === '1f8b';
  const [head, bytes] = await peek<Buffer>(isGzip ? pipeline(raw, createGunzip({ chunkSize: CHUNK }), () => {}) : raw);
  if (!head) return;
  const encoding = encodingOf(head);
  const decoder = decoderFor(encoding);
  let [line, carried] = [1, ''];
  const decode = (chunk?: Buffer) => {
    let text: string;
    try {
      text = carried + decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      const readable =
        new TextDecoder(encoding)
          .decode(chunk)
          .replace(/^\uFFFD+/, '')
          .split('\uFFFD')[0] ?? '';
      const problem = `the text after ${JSON.stringify(readable.slice(-20))} is not valid ${encoding.toUpperCase()}`;
      throw new FileError(`${problem}; save the file as UTF-8`, line + countLines(readable));
    }
    carried = chunk && text.endsWith('\r') ? '\r' : '';
    // Files that were joined with `cat` have a byte-order mark at the start of later lines too.
    text = text
      .slice(0, text.length - carried.length)
      .replace(/\r\n?/g, '\n')
      .replace(/^\uFEFF+/gm, '');
    line += countLines(text);
    return text;
  };
  for await (const chunk of bytes) {
    onBytes(file.bytesRead);
    yield decode(chunk);
  }
  yield decode();
}

/** A byte-order mark outweighs an XML declaration, which editors leave as it was. */
function encodingOf(head: Buffer): string {
  const magic = head.toString('hex', 0, 4);
  const archive = Object.entries(ARCHIVES).find(([start]) => magic.startsWith(start));
  if (archive) throw new FileError(`it is ${archive[1]}; unpack it, or use gzip`);
  if (/^(?:fffe0000|0000feff)/.test(magic)) throw new FileError('it is in UTF-32; save the file as UTF-8');
  if (/^(?:fffe|..00..00)/.test(magic)) return 'utf-16le';
  if (/^(?:feff|00..00..)/.test(magic)) return 'utf-16be';
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(head.toString('latin1', 0, 200))?.[1];
  return declared && !/^utf-?16/i.test(declared) ? declared : 'utf-8';
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new FileError(`its declared encoding "${encoding}" is unknown; save the file as UTF-8`, 1);
  }
}
