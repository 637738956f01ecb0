import { chunks } from '../../collections.ts';
import { GatewayError, hasCode } from '../../errors.ts';
import { isStableLabel } from '../../sparql/dialects/blank-names.ts';
import type { Part } from '../../sparql/queries/dump-queries.ts';
import { type Dump, NoIndex, type Received } from './dump.ts';

/** The first size of a page when the whole graph takes an endpoint too long. It is halved at each timeout. */
const FIRST_PAGE_ROWS = 100_000;
const MIN_PAGE_ROWS = 50;
/** Few enough for the URL of a GET request. */
const PREDICATES_AT_ONCE = 40;
const HEX_DIGITS = [...'0123456789abcdef'];
/** Parts by this many digits of a hash are a millionth of the whole. If one is still too large, something else is wrong. */
const MAX_HASH_DIGITS = 5;

const notProven = (what: string) => new GatewayError('ENDPOINT_ERROR', `${what}.`);
const changed = () => notProven('The data changed while it was being read');

/**
 * Fills the dump's table with all the triples of the graph, which has been counted as `total`. An endpoint may cut an
 * answer without a word, so nothing is taken as whole unless it has as many triples as the endpoint counts.
 */
export async function download(dump: Dump, total: number): Promise<void> {
  const { rows, isBroken } = await readAtOnce(dump);
  const totalAfter = await dump.count({});
  if (!isBroken && rows === totalAfter && rows < dump.maxTriples) return;
  if (totalAfter !== total || rows > total) throw changed();
  dump.triples.truncate(0);
  await new DownloadInParts(dump, rows > 0 ? rows : FIRST_PAGE_ROWS).run(total);
}

/** An endpoint may refuse so large an answer with any error. If it is simply down, the next request says so. */
async function readAtOnce(dump: Dump): Promise<Received> {
  try {
    return await dump.read({}, { limit: dump.maxTriples });
  } catch (error) {
    if (hasCode(error, 'ENDPOINT_ERROR')) return { rows: 0, isBroken: true };
    throw error;
  }
}

/** For an endpoint with a row cap or a timeout. */
class DownloadInParts {
  constructor(
    private readonly dump: Dump,
    /** How many rows one answer can be expected to hold. */
    private pageRows: number,
  ) {}

  async run(total: number): Promise<void> {
    const { dump } = this;
    const rest = await this.readBlanks();
    const restTotal = total - dump.triples.size;
    const sizes = await dump.predicateSizes(rest, restTotal);
    for (const predicates of chunks([...sizes.keys()], PREDICATES_AT_ONCE))
      await this.readPredicates(rest, predicates, sizes);
    if (dump.triples.size !== total)
      throw notProven(`The endpoint counts ${total} triples, but gave ${dump.triples.size}`);
    const sizesAfter = await dump.predicateSizes(rest, restTotal);
    const isSame = [...sizes].every(([predicate, size]) => sizesAfter.get(predicate) === size);
    if (!isSame || (await dump.count({})) !== total) throw changed();
  }

  /** A blank node's label holds within one answer, so all triples with one must come together. Returns what is left. */
  private async readBlanks(): Promise<Part> {
    const { dump } = this;
    const part: Part = { blanks: 'with' };
    const expected = await dump.count(part);
    if (expected === 0) return {};
    const { rows, isBroken } = await dump.read(part, { limit: expected + 1 });
    if (rows === expected) return { blanks: 'without' };
    if (rows > expected) throw changed();
    if (isBroken) throw notProven(`The endpoint did not give the ${expected} triples with blank nodes in time`);
    if (!this.hasStableLabels()) {
      throw new NoIndex(
        `the ${expected} triples with blank nodes must come in one answer, and the endpoint gives only ${rows} rows`,
      );
    }
    dump.triples.truncate(0);
    return {};
  }

  private hasStableLabels(): boolean {
    const { triples } = this.dump;
    const ends =
      triples.size > 0 ? [triples.subjects[0], triples.objects[0]].map((id) => triples.termOf(id as number)) : [];
    return ends.some(({ termType, value }) => termType === 'BlankNode' && isStableLabel(value));
  }

  private async readPredicates(within: Part, predicates: string[], sizes: ReadonlyMap<string, number>): Promise<void> {
    const { triples } = this.dump;
    const part = { ...within, predicates };
    const expected = predicates.reduce((sum, predicate) => sum + (sizes.get(predicate) as number), 0);
    const start = triples.size;
    if (expected <= this.pageRows && (await this.dump.read(part, { limit: expected + 1 })).rows === expected) return;
    triples.truncate(start);
    if (predicates.length > 1) {
      for (const half of chunks(predicates, Math.ceil(predicates.length / 2)))
        await this.readPredicates(within, half, sizes);
      return;
    }
    await this.readPages(part, expected);
    if (this.distinctPairsFrom(start) === expected) return;
    // Pages are cheap, but SPARQL does not promise that they follow one order. Parts by hash cannot overlap.
    triples.truncate(start);
    await this.readByHash(part, '');
    if (triples.size - start !== expected) {
      throw notProven(
        `The endpoint counts ${expected} triples of <${predicates[0]}>, but gave ${triples.size - start}`,
      );
    }
  }

  /** They are not sorted: that would cost the endpoint a sort for each page, and some engines refuse deep sorted pages. */
  private async readPages(part: Part, expected: number): Promise<void> {
    for (let offset = 0; offset < expected; ) {
      const { rows, isBroken } = await this.dump.read(part, { offset, limit: this.pageRows });
      offset += rows;
      if (isBroken && this.pageRows >= 2 * MIN_PAGE_ROWS) this.pageRows = Math.floor(this.pageRows / 2);
      else if (rows === 0) return;
    }
  }

  private async readByHash(part: Part, hashStart: string): Promise<void> {
    if (hashStart.length === MAX_HASH_DIGITS)
      throw notProven('The endpoint does not give even small parts of the graph');
    for (const digit of HEX_DIGITS) {
      const start = this.dump.triples.size;
      const { rows, isBroken } = await this.dump.read(
        { ...part, hashStart: hashStart + digit },
        { limit: this.pageRows },
      );
      if (!isBroken && rows < this.pageRows) continue;
      this.dump.triples.truncate(start);
      await this.readByHash(part, hashStart + digit);
    }
  }

  /** Among the last triples of the table, which have one property. */
  private distinctPairsFrom(start: number): number {
    const { subjects, objects, size, terms } = this.dump.triples;
    const pairs = Float64Array.from(
      { length: size - start },
      (_, i) => (subjects[start + i] as number) * terms.size + (objects[start + i] as number),
    );
    return pairs.sort().reduce((count, pair, i) => count + Number(pair !== pairs[i - 1]), 0);
  }
}
