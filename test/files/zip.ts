import { crc32, deflateRawSync } from 'node:zlib';

const DEFLATE = 8;
const VERSION = 20;

/** Little-endian numbers, each given as its size in bytes and its value. */
const numbers = (...fields) =>
  Buffer.concat(
    fields.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, size);
      return bytes;
    }),
  );

/** A zip archive of the contents, by name. `faults` may give every entry other `flags` or a wrong `checksum`. */
export function zip(contents, faults = {}) {
  const entries = [];
  const directory = [];
  for (const [name, content] of Object.entries(contents)) {
    const packed = deflateRawSync(content);
    const description = Buffer.concat([
      numbers([2, VERSION], [2, faults.flags ?? 0], [2, DEFLATE], [4, 0], [4, faults.checksum ?? crc32(content)]),
      numbers([4, packed.length], [4, Buffer.byteLength(content)], [2, name.length], [2, 0]),
    ]);
    const location = numbers([6, 0], [4, 0], [4, Buffer.concat(entries).length]);
    directory.push(Buffer.from('PK\x01\x02'), numbers([2, VERSION]), description, location, Buffer.from(name));
    entries.push(Buffer.from('PK\x03\x04'), description, Buffer.from(name), packed);
  }
  const count = Object.keys(contents).length;
  const sizes = numbers(
    [4, 0],
    [2, count],
    [2, count],
    [4, Buffer.concat(directory).length],
    [4, Buffer.concat(entries).length],
    [2, 0],
  );
  return Buffer.concat([...entries, ...directory, Buffer.from('PK\x05\x06'), sizes]);
}
