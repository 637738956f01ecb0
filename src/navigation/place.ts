import { once } from '../collections.ts';
import { hasCode } from '../errors.ts';
import { along, type Chain } from '../lisql/chain.ts';
import { type Focused, focusNumber, focusOn } from '../lisql/focus.ts';
import { layOut } from '../lisql/printer.ts';
import { classAt } from '../lisql/restate.ts';
import type { Query } from '../lisql/tree.ts';
import { hasVariables, withoutIdleVariables } from '../lisql/variables.ts';
import { contextFor, lastContext } from '../remote/contexts.ts';
import { type Count, countPlace, placeHasItems } from '../remote/counts.ts';
import { itemsQuery } from '../sparql/item-queries.ts';
import type { Selection } from '../sparql/selection.ts';
import { indent, toText } from '../sparql/text.ts';
import { digest } from './paging.ts';
import type { Visit } from './visit.ts';

/** A query with a focus. Nothing is computed until it is asked for. */
export class Place {
  readonly layout = once(() => {
    const layout = layOut(this.focused.query, this.visit.names);
    this.visit.spend(layout.spans.length / 4);
    return layout;
  });
  /** The class of the items, with the variables that a feature may refer to. */
  readonly context = once(() => classAt(this.focused));
  /** The same class, in the form under which it is cached. */
  readonly items = once(() => withoutIdleVariables(this.context()));

  constructor(
    readonly visit: Visit,
    readonly focused: Focused,
  ) {}

  static at(visit: Visit, lisql: string, focus: number): Place {
    return new Place(visit, focusOn(visit.parse(lisql), focus));
  }

  get lisql(): string {
    return this.layout().text;
  }

  get focus(): number {
    return focusNumber(this.focused);
  }

  get id(): string {
    return digest(`${this.focus} ${this.lisql}`);
  }

  count(): Promise<Count> {
    return countPlace(this.visit.session, this.items());
  }

  hasItems(): Promise<boolean> {
    return placeHasItems(this.visit.session, this.items());
  }

  /** The items, and what the chain leads to from them. */
  selection(chain: Chain, end?: Query): Selection & { chain: Chain } {
    return { items: hasVariables(along(chain)) ? this.context() : this.items(), chain, end };
  }

  async sparql(): Promise<string> {
    const { session } = this.visit;
    const selection = { items: this.items() };
    // The field cannot be null, so a failing endpoint must not take the whole place with it.
    const context = await contextFor(session, selection).catch(
      (error) =>
        (hasCode(error, 'ENDPOINT_ERROR', 'ENDPOINT_TIMEOUT', 'BUSY') && lastContext(session.source)) ||
        Promise.reject(error),
    );
    const query = itemsQuery(selection, context);
    this.visit.spend(session.textOf(query).length / 20);
    return indent(toText(query, session.source.options.graphs));
  }
}
