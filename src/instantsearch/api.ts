import type { SearchClientOptions } from './types.ts';

export interface Term {
  readonly lisql: string | null;
  readonly label: string;
  readonly value: string;
  readonly datatype: string | null;
  readonly matches?: readonly Match[] | null;
}

export interface Count {
  readonly value: number;
  readonly exact: boolean;
}

export interface ValueList {
  readonly nodes: readonly { readonly term: Term; readonly count: Count }[];
  readonly complete: boolean;
}

/** A text in which a forgiving search finds words. */
export interface Match {
  readonly text: string;
  readonly spans: readonly { readonly start: number; readonly end: number }[];
}

/** The field that tells where the search, which is a variable, finds words in a term. */
export const matchesField = (search: string, first: number): string =>
  `matches(text: ${search}, first: ${first}) { text spans { start end } }`;

export const foundIn = (matches: readonly Match[] | null | undefined): string[] | undefined =>
  matches?.flatMap(({ text, spans }) => spans.map(({ start, end }) => text.slice(start, end)));

export const TERM = '{ lisql label value datatype }';
export const COUNT = 'count { value exact }';
export const VALUE_LIST = `{ complete nodes { term ${TERM} ${COUNT} } }`;

/** Collects the variables of one operation. Values never enter its text, which the gateway can then keep parsed. */
export class Operation {
  private readonly declarations: string[] = [];
  private readonly variables: Record<string, unknown> = {};

  constructor(private readonly options: SearchClientOptions) {}

  /** The name under which the value can be used. */
  variable(value: unknown, type = typeof value === 'number' ? 'Int!' : 'String!'): string {
    const name = `v${this.declarations.length}`;
    this.declarations.push(`$${name}: ${type}`);
    this.variables[name] = value;
    return `$${name}`;
  }

  /** Asks for fields of one place. Any error fails the search, as half an answer would pass for a whole one. */
  async place<Place>(placeArguments: string, fields: readonly string[], fragments = ''): Promise<Place> {
    const { url, headers } = this.options;
    const query = `query(${this.declarations.join(', ')}) { place(${placeArguments}) { ${fields.join(' ')} } } ${fragments}`;
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query, variables: this.variables }),
    });
    const answer = await response.json().catch(() => undefined);
    const [error] = answer?.errors ?? [];
    if (error) throw Object.assign(new Error(error.message), { code: error.extensions?.code });
    if (!answer?.data) throw new Error(`${url} answered with status ${response.status}, and not with GraphQL.`);
    return answer.data.place;
  }
}
