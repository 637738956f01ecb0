import { type Row, reported } from '../../endpoint/endpoint.ts';
import { GatewayError, hasCode } from '../../errors.ts';
import type { Progress } from '../../graph/view.ts';
import { BYTES_PER_TRIPLE } from '../../memory/index/build.ts';
import { TripleTable } from '../../rdf/triple-table.ts';
import { numberIn, totalIn } from '../../remote/transport/answers.ts';
import type { Select } from '../../sparql/ast/syntax.ts';
import { toText } from '../../sparql/ast/text.ts';
import {
  dumpQuery,
  dumpSizeQuery,
  type Page,
  type Part,
  predicateSizesQuery,
} from '../../sparql/queries/dump-queries.ts';
import { MS_PER_SECOND } from '../../units.ts';
import type { Connection } from '../connection/connect.ts';
import { BYTES_PER_MB, type DatasetContext } from '../state.ts';
import { sizeAgainstIndex } from './index-state.ts';

/** No one waits for these requests, so they get at least this long, and more for each triple that they may read. */
const BASE_TIMEOUT_MS = 60_000;
const TIMEOUT_MS_PER_TRIPLE = 0.1;
const PREDICATES_PER_PAGE = 100_000;

/** There can be no index of this graph, however often it is tried. The message completes "…, because". */
export class NoIndex extends Error {}

/** What one request for triples brought. */
export interface Received {
  readonly rows: number;
  /** The endpoint gave up, or broke off. The rows are of no use. */
  readonly isBroken: boolean;
}

/** Reads an endpoint's triples into a table, one request at a time. It knows nothing of whether they are all. */
export class Dump {
  readonly triples = new TripleTable();
  /** Called as rows come. */
  onGrowth = (): void => {};

  constructor(
    private readonly connection: Connection,
    private readonly context: DatasetContext,
  ) {}

  /** More than any index here may have. */
  get maxTriples(): number {
    return Math.ceil((this.context.settings.cacheMb * BYTES_PER_MB) / BYTES_PER_TRIPLE);
  }

  progressTowards(total: number): Progress {
    const done = Math.min(1, this.triples.size / total);
    return { message: `Loading the index: ${Math.floor(done * 100)}%.`, done };
  }

  /** Stops at `bound`. */
  async count(part: Part, bound = this.maxTriples): Promise<number> {
    const rows: Row[] = [];
    await this.select(dumpSizeQuery(part, bound), bound, { onRows: (some) => rows.push(...some) });
    return totalIn({ rows, complete: true }, 'count');
  }

  /** The number of triples of each property. `total` is their sum, by which the end of the list is known. */
  async predicateSizes(part: Part, total: number): Promise<Map<string, number>> {
    const sizes = new Map<string, number>();
    const sum = () => [...sizes.values()].reduce((a, b) => a + b, 0);
    for (let offset = 0; sum() < total; ) {
      const before = offset;
      const onRows = (rows: Row[]) => {
        for (const row of rows) sizes.set(row.p?.value ?? '', numberIn(row, 'count'));
        offset += rows.length;
      };
      await this.select(predicateSizesQuery(part, { offset, limit: PREDICATES_PER_PAGE }), total, { onRows });
      if (offset === before) break;
    }
    return sizes;
  }

  /** Adds the triples to the table. Those of a broken answer are taken back. */
  async read(part: Part, page: Page): Promise<Received> {
    const start = this.triples.size;
    const query = dumpQuery(part, page, this.connection.dialect);
    try {
      await this.select(query, (page.offset ?? 0) + page.limit, { bulk: true, onRows: (rows) => this.add(rows) });
      return { rows: this.triples.size - start, isBroken: false };
    } catch (error) {
      const isBroken =
        hasCode(error, 'ENDPOINT_TIMEOUT') || (hasCode(error, 'ENDPOINT_ERROR') && this.triples.size > start);
      if (!isBroken) throw error;
      this.triples.truncate(start);
      return { rows: 0, isBroken };
    }
  }

  private add(rows: readonly Row[]): void {
    for (const { s, p, o } of rows) {
      if (s && p && o) this.triples.add(s, p.value, o);
      // Some engines answer a pattern that they prove to have no match with one empty row.
      else if (s || p || o) throw new GatewayError('ENDPOINT_ERROR', 'The endpoint sent a triple that lacks a term.');
    }
    const obstacle = sizeAgainstIndex(this.triples, this.context.settings.cacheMb);
    if (obstacle) throw new NoIndex(obstacle);
    this.onGrowth();
  }

  private async select(
    query: Select,
    triples: number,
    reading: { bulk?: boolean; onRows(rows: Row[]): void },
  ): Promise<void> {
    const { settings, opening, closed } = this.context;
    const timeoutMs = Math.max(settings.timeout * MS_PER_SECOND, BASE_TIMEOUT_MS + triples * TIMEOUT_MS_PER_TRIPLE);
    const options = { ...reading, timeoutMs, signal: closed, background: true };
    await reported(opening.onRequest, () => this.connection.endpoint.select(toText(query, settings.graphs), options));
  }
}
