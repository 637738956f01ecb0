export type Bytes = AsyncIterable<Buffer>;

/** The most that is read, and parsed, between two turns of the event loop. */
export const CHUNK_SIZE = 1 << 18;
/** Enough to tell a format, also after a long comment. A pipe may give far less at a time. */
const HEAD_SIZE = 1 << 16;

export interface Peeked<Chunk> {
  readonly head: Chunk;
  /** All of the stream, the head included. It must be read or given up, so that its file is closed. */
  readonly fromStart: AsyncIterable<Chunk>;
  giveUp(): Promise<void>;
}

export const peekBytes = (bytes: Bytes): Promise<Peeked<Buffer>> => peek(bytes, (chunks) => Buffer.concat(chunks));
export const peekText = (text: AsyncIterable<string>): Promise<Peeked<string>> =>
  peek(text, (chunks) => chunks.join(''));

async function peek<Chunk extends string | Buffer>(
  stream: AsyncIterable<Chunk>,
  join: (chunks: Chunk[]) => Chunk,
): Promise<Peeked<Chunk>> {
  const iterator = stream[Symbol.asyncIterator]();
  const chunks: Chunk[] = [];
  for (let size = 0; size < HEAD_SIZE; ) {
    const next = await iterator.next();
    if (next.done) break;
    chunks.push(next.value);
    size += next.value.length;
  }
  const head = join(chunks);
  const giveUp = async () => void (await iterator.return?.());
  async function* fromStart() {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await giveUp();
    }
  }
  return { head, fromStart: fromStart(), giveUp };
}

/** Lets a stream be read from its start again, for as long as no more than `limit` bytes of it have been read. */
export class Replay {
  private readonly iterator: AsyncIterator<Buffer>;
  private kept: Buffer[] = [];
  private size = 0;

  constructor(
    bytes: Bytes,
    private readonly limit: number,
  ) {
    this.iterator = bytes[Symbol.asyncIterator]();
  }

  get canStartAgain(): boolean {
    return this.size <= this.limit;
  }

  async *fromStart(): AsyncGenerator<Buffer> {
    yield* this.kept;
    for (let next = await this.iterator.next(); !next.done; next = await this.iterator.next()) {
      this.size += next.value.length;
      if (this.canStartAgain) this.kept.push(next.value);
      else this.kept = [];
      yield next.value;
    }
  }

  async close(): Promise<void> {
    await this.iterator.return?.();
  }
}
