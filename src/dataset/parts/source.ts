import { type Outcome, type Row, reported, type SelectOptions } from '../../endpoint/endpoint.ts';
import type { Select } from '../../sparql/ast/syntax.ts';
import { toText } from '../../sparql/ast/text.ts';
import type { Dialect } from '../../sparql/dialects/dialect.ts';
import { withHints } from '../../sparql/dialects/query-hints.ts';
import type { Connection } from '../connection/connect.ts';
import type { DatasetContext } from '../state.ts';

/** Where the requests for a part go. */
export interface PartSource {
  readonly dialect: Dialect;
  /** Ends the work between requests too. */
  readonly signal: AbortSignal | undefined;
  /**
   * The most rows that an answer has had. The row cap is at least that, so a shorter answer is complete, and needs no
   * count to check it. All fetches from one endpoint should therefore share this object.
   */
  readonly knowledge: { provenRows: number };
  select(query: Select, onRows: (rows: Row[]) => void): Promise<Outcome>;
}

/** The priority, the timeout and the signal of the requests. It is read anew for each of them. */
export type Sending = Omit<SelectOptions, 'onRows' | 'bulk'>;

export function endpointSource(
  { endpoint, dialect }: Connection,
  { settings, opening }: Pick<DatasetContext, 'settings' | 'opening'>,
  sending: Sending,
  knowledge = { provenRows: 0 },
): PartSource {
  async function select(query: Select, onRows: (rows: Row[]) => void): Promise<Outcome> {
    const sparql = toText(dialect.queryHints ? withHints(query) : query, settings.graphs);
    return reported(opening.onRequest, () => endpoint.select(sparql, { ...sending, bulk: true, onRows }));
  }
  return { dialect, signal: sending.signal, knowledge, select };
}
