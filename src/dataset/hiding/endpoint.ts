// `--hide` on an endpoint: every query is rewritten on its way out, whoever wrote it.

import { namesOf } from '../../config/names.ts';
import type { Settings } from '../../config/settings.ts';
import { type Endpoint, type Outcome, type Row, type SelectOptions, selectAll } from '../../endpoint/endpoint.ts';
import { GatewayError } from '../../errors.ts';
import { type Hidden, SPELLINGS } from '../../rdf/hidden.ts';
import { cutShort, PORTABLE_ROWS } from '../../remote/transport/answers.ts';
import type { Select } from '../../sparql/ast/syntax.ts';
import { toText } from '../../sparql/ast/text.ts';
import { isWritableIri } from '../../sparql/ast/writable.ts';
import { withoutHidden } from '../../sparql/hiding/guard.ts';
import { edgesQuery } from '../../sparql/queries/lookup-queries.ts';
import { MS_PER_SECOND } from '../../units.ts';
import type { Opening } from '../opening.ts';
import { type HiddenNames, hiddenNamesOf, report } from './names.ts';

const PLAIN_MESSAGES: Readonly<Partial<Record<GatewayError['code'], string>>> = {
  ENDPOINT_TIMEOUT: 'The endpoint did not answer in time.',
  BUSY: 'The endpoint is busy. Try again later.',
};

/** The endpoint as it would be without the hidden triples. */
export class GuardedEndpoint implements Endpoint {
  private constructor(
    private readonly endpoint: Endpoint,
    private readonly inspection: Inspection,
    private readonly opening: Opening,
    private hidden: Hidden,
  ) {}

  /** Fails if it cannot find out what to hide, so that the gateway does not start with less hidden. */
  static async open(endpoint: Endpoint, settings: Settings, opening: Opening): Promise<GuardedEndpoint> {
    const names = namesOf(settings);
    const inspection = new Inspection(endpoint, settings, hiddenNamesOf(settings, names));
    const { hidden, families } = await inspection.findHidden();
    const findings = families.map(async ({ name, below }) => ({
      name,
      below,
      isUsed: await inspection.usesAny([name, ...below]),
    }));
    report(await Promise.all(findings), names, opening);
    return new GuardedEndpoint(endpoint, inspection, opening, hidden);
  }

  /** Looks again for subproperties and statements, which the data may have gained. */
  async renew(): Promise<void> {
    this.hidden = (await this.inspection.findHidden()).hidden;
  }

  async select(sparql: string, options: SelectOptions): Promise<Outcome> {
    const guarded = withoutHidden(sparql, this.hidden);
    let readersError: unknown;
    const onRows = (rows: Row[]) => {
      try {
        options.onRows(rows);
      } catch (error) {
        readersError = error;
        throw error;
      }
    };
    try {
      return await this.endpoint.select(guarded, { ...options, onRows });
    } catch (error) {
      throw error instanceof GatewayError && error !== readersError ? this.withoutExplanation(error) : error;
    }
  }

  close(): Promise<void> {
    return this.endpoint.close();
  }

  /** An engine may quote the query in an error, or a value that it read before the filter. Only the log gets that. */
  private withoutExplanation({ code, message, details }: GatewayError): GatewayError {
    const plain = PLAIN_MESSAGES[code];
    if (!plain) this.opening.onNotice?.(message);
    return new GatewayError(code, plain ?? "The endpoint failed. The gateway's log has the reason.", details);
  }
}

/** The few small questions that go to the endpoint unguarded. Their answers reach no client. */
class Inspection {
  constructor(
    private readonly endpoint: Endpoint,
    private readonly settings: Settings,
    private readonly names: HiddenNames,
  ) {}

  async findHidden(): Promise<{ hidden: Hidden; families: { name: string; below: string[] }[] }> {
    const families = await Promise.all(this.names.named.map(async (name) => ({ name, below: await this.below(name) })));
    const properties = new Set(families.flatMap(({ name, below }) => [name, ...below]));
    // The check for statements slows most queries down, and most graphs have none.
    const areUsed = await Promise.all(SPELLINGS.map(({ predicate }) => this.usesAny([predicate])));
    return { hidden: { properties, spellings: SPELLINGS.filter((_, i) => areUsed[i]) }, families };
  }

  async usesAny(properties: readonly string[]): Promise<boolean> {
    for (const property of properties.filter(isWritableIri)) {
      if ((await this.rows(edgesQuery(property, 1))).some(({ item }) => item)) return true;
    }
    return false;
  }

  private async below(name: string): Promise<string[]> {
    const { subPropertyOf } = this.names;
    const found = new Set([name]);
    let front = [name].filter(isWritableIri);
    while (subPropertyOf && front.length > 0) {
      const rows = await this.rows(edgesQuery(subPropertyOf, PORTABLE_ROWS, { end: 'value', iris: front }));
      if (rows.length === PORTABLE_ROWS) throw cutShort('the properties to hide');
      const children = rows.flatMap(({ item }) => (item?.termType === 'NamedNode' ? [item.value] : []));
      front = [...new Set(children)].filter((child) => !found.has(child) && isWritableIri(child));
      for (const child of children) found.add(child);
    }
    return [...found].slice(1);
  }

  private async rows(query: Select): Promise<Row[]> {
    const { graphs, timeout } = this.settings;
    const { rows, complete } = await selectAll(this.endpoint, toText(query, graphs), timeout * MS_PER_SECOND);
    if (!complete && rows.length < (query.limit ?? 0)) throw cutShort('the properties to hide');
    return rows;
  }
}
