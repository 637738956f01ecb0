import { GatewayError } from '../errors.ts';
import { parse, type SizeLimits } from '../lisql/parser.ts';
import { print } from '../lisql/printer.ts';
import type { Names, Query } from '../lisql/tree.ts';
import type { Source } from '../remote/source.ts';
import { Session } from '../remote/transport/session.ts';

export interface NavigationLimits extends SizeLimits {
  readonly steps: number;
  readonly pageSize: number;
  readonly cost: number;
}

/** A graph, and how it is presented. */
export interface Navigator {
  readonly source: Source;
  readonly names: Names;
  readonly home: string;
  readonly languages: readonly string[];
  /** Classes that say nothing, and are not offered. */
  readonly trivialClasses: readonly string[];
  readonly limits: NavigationLimits;
}

export interface Visitor {
  /** Aborted when the client leaves. */
  readonly signal?: AbortSignal | undefined;
  readonly languages?: readonly string[];
}

/** One client's one operation. Places and features belong to a visit, and share its requests and its limits. */
export class Visit {
  readonly session: Session;
  readonly names: Names;
  /** Set once the operation has built more than it may. */
  overspent: GatewayError | undefined;
  private spent = 0;

  constructor(
    readonly navigator: Navigator,
    private readonly visitor: Visitor = {},
  ) {
    this.session = new Session(navigator.source, visitor.signal);
    this.names = navigator.names;
  }

  /** In lower case, most wanted first. */
  languages(wanted?: readonly string[] | null): string[] {
    return [...(wanted ?? this.visitor.languages ?? []), ...this.navigator.languages].map((tag) => tag.toLowerCase());
  }

  parse(text: string): Query {
    return this.session.memo(`parse ${text}`, () => parse(text, this.names, this.navigator.limits));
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
