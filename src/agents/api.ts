// The GraphQL API as the tools see it. They know nothing else of the gateway.

export interface Count {
  readonly value: number;
  readonly exact: boolean;
}

export interface Term {
  readonly kind: 'IRI' | 'BLANK' | 'LITERAL';
  /** Null for a blank node. */
  readonly lisql: string | null;
  readonly label: string;
}

export interface Feature {
  readonly lisql: string;
  readonly count: Count;
  readonly term: Term | null;
}

export interface Connection<Node> {
  readonly nodes: readonly Node[];
  readonly totalCount: Count | null;
  readonly complete: boolean;
}

export const COUNT = '{ value exact }';
export const TERM_FIELDS = 'kind lisql label';
export const FEATURE_FIELDS = `lisql count ${COUNT} term { ${TERM_FIELDS} }`;
export const connectionOf = (fields: string): string => `{ complete totalCount ${COUNT} nodes { ${fields} } }`;

/** Sends the JSON of a GraphQL request to the gateway. */
export type Post = (body: string, signal: AbortSignal) => Promise<Response>;

interface GraphQLResponse<Data> {
  readonly data?: Data | null;
  readonly errors?: readonly { readonly message: string; readonly extensions?: { readonly code?: string } }[];
  readonly extensions?: { readonly warnings?: readonly { readonly message: string }[] };
}

/** A failure whose message is written for the assistant. */
export class ToolError extends Error {
  constructor(
    message: string,
    readonly code = 'BAD_ARGUMENT',
  ) {
    super(message);
  }
}

/** The GraphQL requests of one tool call. */
export class Api {
  /** What the gateway has warned of, and why parts of its answers are missing. The tool's answer must pass them on. */
  readonly warnings = new Set<string>();

  constructor(
    private readonly post: Post,
    private readonly signal: AbortSignal,
  ) {}

  /** Any error fails the request, because a null in its place would read as "there is none". */
  async ask<Data>(query: string, variables: object = {}): Promise<Data> {
    const response = await this.post(JSON.stringify({ query, variables }), this.signal);
    const { data, errors = [], extensions }: GraphQLResponse<Data> = await response.json();
    for (const { message } of extensions?.warnings ?? []) this.warnings.add(message);
    const [error] = errors;
    if (error) throw new ToolError(error.message, error.extensions?.code ?? 'INTERNAL_SERVER_ERROR');
    if (!data) throw new ToolError('The gateway did not answer.', 'INTERNAL_SERVER_ERROR');
    return data;
  }

  /** For a part that the answer can do without, such as the facets. If it fails, a warning says that `what` is missing. */
  async orWarn<T>(what: string, part: Promise<T>): Promise<T | undefined> {
    try {
      return await part;
    } catch (error) {
      if (!(error instanceof ToolError)) throw error;
      this.warnings.add(`Could not get ${what}: ${error.message}`);
      return undefined;
    }
  }

  /** Whether answers come from the index. If not, they cost the endpoint requests, and the tools ask for less. */
  async hasIndex(): Promise<boolean> {
    const { dataset } = await this.ask<{ dataset: { index: string } }>('{ dataset { index } }');
    return dataset.index === 'READY';
  }
}
