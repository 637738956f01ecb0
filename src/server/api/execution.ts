import { chunks } from '../../collections.ts';
import { GatewayError } from '../../errors.ts';
import type { Context } from '../../graphql/builder.ts';
import { type Navigator, Visit } from '../../navigation/visit.ts';
import { LANGUAGE_TAG } from '../../rdf/terms.ts';
import type { Pace } from '../../runtime/pace.ts';
import { MS_PER_SECOND } from '../../units.ts';
import { languagesIn } from '../http/messages.ts';
import { MAX_LANGUAGE_TAG_LENGTH } from './argument-limits.ts';
import { WatchedArguments } from './warnings.ts';

/** From the index, a list with more fields than this is completed entry by entry, as turns come. */
const FIELDS_AT_ONCE = 1000;
/** Through SPARQL, entries that start together share their requests, so far more of them must. */
const BATCHED_FIELDS_AT_ONCE = 20_000;

export interface Client {
  readonly signal: AbortSignal | undefined;
  readonly acceptLanguage: string | undefined;
}

export interface PacedContext extends Context {
  readonly lisqlExecution: Execution;
}

/** One run of an operation: its visit, the fields that it has filled, and when it may go on. */
export class Execution {
  readonly visit: Visit;
  /** What the schema's resolvers are given. */
  readonly context: PacedContext;
  readonly watched = new WatchedArguments();
  fields = 0;
  private readonly isFromIndex: boolean;

  constructor(
    navigator: Navigator,
    private readonly client: Client,
    readonly pace: Pace,
    private readonly seconds: number,
  ) {
    const languages = languagesIn(client.acceptLanguage).filter(
      (tag) => tag.length <= MAX_LANGUAGE_TAG_LENGTH && LANGUAGE_TAG.test(tag),
    );
    const pause = () => (this.mustWait(false) ? this.turn() : undefined);
    this.visit = new Visit(navigator, { signal: client.signal, languages, pause });
    this.context = { lisqlVisit: this.visit, lisqlExecution: this };
    this.isFromIndex = this.visit.view.index === 'READY';
  }

  /** Through SPARQL, the clock mostly measures the endpoint, and waiting would part questions that share a request. */
  mustWait(isRootField: boolean): boolean {
    return (this.isFromIndex || isRootField) && this.pace.isDue();
  }

  /** Rejects if there is no point in going on. */
  async turn(): Promise<void> {
    await this.pace.turn();
    this.client.signal?.throwIfAborted();
    if (performance.now() - this.pace.startedAt > this.seconds * MS_PER_SECOND)
      this.visit.overspent ??= new GatewayError('LIMIT', `The operation took more than ${this.seconds} s.`);
    if (this.visit.overspent) throw this.visit.overspent;
  }

  /** Counts the fields of an object or a list. The entries of a long list become promises, which executors await. */
  admit(value: unknown, fieldsEach: number): unknown {
    const isList = Array.isArray(value);
    const fields = isList ? value.length * fieldsEach : fieldsEach;
    this.fields += fields;
    if (this.fields > this.visit.navigator.limits.cost) this.visit.spend(this.fields);
    if (!isList || fields <= (this.isFromIndex ? FIELDS_AT_ONCE : BATCHED_FIELDS_AT_ONCE)) return value;

    const together = this.isFromIndex ? 1 : Math.ceil(BATCHED_FIELDS_AT_ONCE / fieldsEach);
    // The turn that is asked for last comes first.
    const groups = chunks(value, together).reverse();
    const admitted = groups.map((group) => {
      const turn = this.turn();
      return group.map((entry) => turn.then(() => entry));
    });
    return admitted.reverse().flat();
  }
}
