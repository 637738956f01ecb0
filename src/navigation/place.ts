import { once } from '../collections.ts';
import type { Count } from '../graph/answers.ts';
import type { ValueSelection } from '../graph/questions.ts';
import { along, type Chain } from '../lisql/chain.ts';
import { type Focused, focusNumber, focusOn } from '../lisql/focus.ts';
import { layOut } from '../lisql/printer.ts';
import { classAt } from '../lisql/restate.ts';
import { withoutTicks } from '../lisql/ticks.ts';
import { heightOf, type Measure, type Query } from '../lisql/tree.ts';
import { hasVariables, withoutIdleVariables } from '../lisql/variables.ts';
import type { Visit } from './visit.ts';

const SPARQL_CHARACTERS_PER_COST = 20;

/** What opens a place again. */
export type PlaceAddress = [lisql: string, focus: number];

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
  readonly items = once(() => {
    const items = withoutIdleVariables(this.context());
    this.visit.graph.notePlace?.(items);
    return items;
  });
  readonly height = once(() => heightOf(this.focused.query));
  readonly count = once(async (): Promise<Count> => {
    this.knownCount = await this.visit.graph.count({ items: this.items() });
    return this.knownCount;
  });
  private knownCount: Count | undefined;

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

  get address(): PlaceAddress {
    return [this.lisql, this.focus];
  }

  /** The place as it would be if nothing were ticked along the chain, or of the measure. */
  withoutTicks(chain: Chain, measure?: Measure): Place {
    const focused = withoutTicks(this.focused, chain, measure);
    return focused === this.focused ? this : new Place(this.visit, focused);
  }

  /** Gives no promise once the count is known, as each of a page's features may ask. */
  withCount<T>(use: (count: Count) => T): T | Promise<T> {
    return this.knownCount ? use(this.knownCount) : this.count().then(use);
  }

  hasItems(): Promise<boolean> {
    return this.visit.graph.hasItems(this.items(), true);
  }

  /** The items, and what the chain leads to from them. */
  selection(chain: Chain, end?: Query, search?: string): ValueSelection {
    return { items: hasVariables(along(chain)) ? this.context() : this.items(), chain, end, search };
  }

  async sparql(): Promise<string> {
    const text = await this.visit.view.sparqlOf(this.items());
    this.visit.spend(text.length / SPARQL_CHARACTERS_PER_COST);
    return text;
  }
}
