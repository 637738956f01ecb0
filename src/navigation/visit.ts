import { getOrCreate } from '../collections.ts';
import { GatewayError } from '../errors.ts';
import type { Graph } from '../graph/graph.ts';
import type { Operation, View } from '../graph/view.ts';
import { parse, type SizeLimits } from '../lisql/parser.ts';
import { print } from '../lisql/printer.ts';
import type { Names, Query } from '../lisql/tree.ts';
import { looksLikeChain, parseChain } from './known-chains.ts';

export interface NavigationLimits extends SizeLimits {
  readonly steps: number;
  readonly pageSize: number;
  readonly cost: number;
}

/** A graph, and how it is presented. */
export interface Navigator {
  /** The data in its present state. */
  view(operation: Operation): View;
  readonly languages: readonly string[];
  /** Classes that say nothing, and are not offered. */
  readonly trivialClasses: readonly string[];
  readonly limits: NavigationLimits;
  /** The title that was configured. */
  readonly title: string | undefined;
  /** The name of the file or the host, which is the title if there is no other. */
  readonly sourceName: string;
}

export interface Visitor {
  /** Aborted when the client leaves. */
  readonly signal?: AbortSignal | undefined;
  readonly languages?: readonly string[];
  /** Gives a promise to wait for when it is other operations' turn. It is rejected if the client has left. */
  readonly pause?: () => Promise<void> | undefined;
}

/** One client's one operation. Places and features belong to a visit, and share its requests and its limits. */
export class Visit {
  readonly view: View;
  readonly graph: Graph;
  readonly names: Names;
  /** Set once the operation has built more than it may. */
  overspent: GatewayError | undefined;
  private spent = 0;
  private readonly memos = new Map<string, unknown>();
  private readonly ownLanguages: readonly string[];

  constructor(
    readonly navigator: Navigator,
    private readonly visitor: Visitor = {},
  ) {
    this.ownLanguages = this.languages(visitor.languages ?? []);
    this.view = navigator.view({ signal: visitor.signal, languages: this.ownLanguages });
    this.graph = this.view.graph;
    this.names = this.view.names;
  }

  /** In lower case, most wanted first: those given, or else the client's, and then the configured ones. */
  languages(wanted?: readonly string[] | null): readonly string[] {
    return wanted ? [...wanted, ...this.navigator.languages].map((tag) => tag.toLowerCase()) : this.ownLanguages;
  }

  /** Computes once in this visit. */
  memo<T>(key: string, compute: () => T): T {
    return getOrCreate(this.memos, key, compute) as T;
  }

  /** Await this in a long loop, so that other operations get their turns. */
  pause(): Promise<void> | undefined {
    return this.visitor.pause?.();
  }

  /** Maps with a pause between the entries. It starts all the work before it awaits any, so questions share requests. */
  async mapInTurns<T, R>(entries: readonly T[], work: (entry: T) => R | Promise<R>): Promise<R[]> {
    const results: (R | Promise<R>)[] = [];
    for (const entry of entries) {
      const turn = this.pause();
      if (turn) await turn;
      const result = work(entry);
      // A failure during a later pause must not count as unhandled; it is reported below.
      if (result instanceof Promise) result.catch(() => undefined);
      results.push(result);
    }
    return Promise.all(results);
  }

  parse(text: string): Query {
    const { names, navigator } = this;
    if (looksLikeChain(text)) return parseChain(text, names, navigator.limits);
    return this.memo(`parse ${text}`, () => parse(text, names, navigator.limits));
  }

  print(query: Query): string {
    return print(query, this.names);
  }

  /** Accounts for work whose size shows only as the operation runs. */
  spend(cost: number): void {
    this.spent += cost;
    const limit = this.navigator.limits.cost;
    if (this.spent > limit)
      this.overspent ??= new GatewayError('LIMIT', `The operation costs more than ${limit}. Ask for less at once.`);
    if (this.overspent) throw this.overspent;
  }
}
