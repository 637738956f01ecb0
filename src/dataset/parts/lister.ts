import type { Row } from '../../endpoint/endpoint.ts';
import { GatewayError, hasCode } from '../../errors.ts';
import { keyIn, totalIn } from '../../remote/transport/answers.ts';
import { columnsOf, type Select } from '../../sparql/ast/syntax.ts';
import { mayLackZone, untilFirstDate } from '../../sparql/dialects/plain-listing.ts';
import { boundedCountQuery } from '../../sparql/queries/lookup-queries.ts';
import { type Listing, listingQuery, type Nodes, withoutBlankLabels } from '../../sparql/queries/part-queries.ts';
import type { PartSource } from './source.ts';

/** An answer is held in memory until it is known to be complete, so no request asks for more. */
export const MAX_ROWS = 250_000;
/** More than any part has, and within the integers of every engine. */
const MAX_COUNT = 1_000_000_000;
const MIN_PAGE_ROWS = 50;
const PAGE_SHRINK_FACTOR = 4;

/** An answer that broke off is treated as a timeout, because in both cases asking for less may help. */
const brokenOff = (cause: GatewayError) => new GatewayError('ENDPOINT_TIMEOUT', cause.message);

/** Gets all the rows of a query from an endpoint that may cut an answer at a row cap without saying so. */
export class Lister {
  /** The cap, once an answer has been cut. */
  rowCap = Number.POSITIVE_INFINITY;
  private hasMetDates = false;

  constructor(readonly source: PartSource) {}

  /**
   * The first `limit` rows from one answer, and whether they are all. An answer that is shorter than an earlier one
   * cannot have met the cap. Any other is checked by a count.
   */
  async answer(query: Select, limit = MAX_ROWS): Promise<{ rows: Row[]; isComplete: boolean }> {
    const { provenRows } = this.source.knowledge;
    const { rows, isKnownToBeCut } = await this.rows({ ...query, limit });
    if (rows.length >= Math.min(limit, this.rowCap)) return { rows, isComplete: false };
    const isBelowCap = !isKnownToBeCut && (rows.length === 0 || rows.length < provenRows);
    const isComplete = isBelowCap || (await this.count(query, rows.length + 1)) === rows.length;
    if (!isComplete && rows.length >= provenRows) this.rowCap = rows.length;
    return { rows, isComplete };
  }

  /**
   * One answer to a listing. It uses the cheaper query of `untilFirstDate` until a date arrives that may have lost its
   * time zone. That listing is then asked again, and all later ones use the full query.
   */
  async triples(nodes: Nodes, listing: Listing): Promise<{ rows: Row[]; isComplete: boolean }> {
    const { dialect } = this.source;
    if (!this.hasMetDates && !listing.isInverse && !nodes.foundAt) {
      const plain = await this.answer(listingQuery(nodes, listing, untilFirstDate(dialect)));
      if (!plain.rows.some(({ o }) => mayLackZone(o, dialect))) return plain;
      this.hasMetDates = true;
    }
    return this.answer(listingQuery(nodes, listing, dialect));
  }

  /**
   * The first `limit` distinct rows, page by page. SPARQL does not promise that pages follow one order unless they are
   * sorted, but sorting is costly and some engines refuse deep sorted pages. So unsorted pages are tried first.
   * Without `stableBlankLabels`, every blank node is `ANY_BLANK`.
   */
  async pages(query: Select, limit = MAX_COUNT): Promise<Row[]> {
    const distinct = this.source.dialect.stableBlankLabels ? { ...query, distinct: true } : withoutBlankLabels(query);
    const columns = columnsOf(distinct);
    const total = await this.count(distinct, Math.min(limit, MAX_COUNT));
    const found = new Map<string, Row>();
    let pageRows = Math.min(this.rowCap, MAX_ROWS, total);
    for (const order of [undefined, columns.map((expression) => ({ expression }))]) {
      for (let offset = 0; offset < total && found.size < total; ) {
        try {
          const page = { order, offset: offset || undefined, limit: Math.min(pageRows, total - offset) };
          const { rows } = await this.rows({ ...distinct, ...page });
          if (rows.length === 0) break;
          for (const row of rows) found.set(JSON.stringify(columns.map(({ value }) => keyIn(row[value]))), row);
          offset += rows.length;
        } catch (error) {
          if (!hasCode(error, 'ENDPOINT_TIMEOUT') || pageRows <= MIN_PAGE_ROWS) throw error;
          pageRows = Math.max(MIN_PAGE_ROWS, Math.floor(pageRows / PAGE_SHRINK_FACTOR));
        }
      }
    }
    if (found.size >= total) return [...found.values()].slice(0, total);
    throw new GatewayError('ENDPOINT_ERROR', `The endpoint counts ${total} rows, but its pages hold ${found.size}.`);
  }

  /** Stops at `bound`. */
  private async count(query: Select, bound: number): Promise<number> {
    const { rows } = await this.rows(boundedCountQuery(query, bound));
    return totalIn({ rows, complete: true }, 'count');
  }

  private async rows(query: Select): Promise<{ rows: Row[]; isKnownToBeCut: boolean }> {
    const { knowledge } = this.source;
    const rows: Row[] = [];
    // Some engines answer a pattern that they prove to have no match with one empty row.
    const onRows = (some: Row[]) => {
      for (const row of some) if (Object.values(row).some(Boolean)) rows.push(row);
    };
    try {
      const { complete } = await this.source.select(query, onRows);
      knowledge.provenRows = Math.max(knowledge.provenRows, rows.length);
      return { rows, isKnownToBeCut: !complete };
    } catch (error) {
      throw hasCode(error, 'ENDPOINT_ERROR') && rows.length > 0 ? brokenOff(error) : error;
    }
  }
}
