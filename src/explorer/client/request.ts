import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';

/** The text of an operation, with the types of its answer and its variables. */
export type Operation<Data, Variables> = DocumentTypeDecoration<Data, Variables> & { toString(): string };

export class ApiError extends Error {
  constructor(
    message: string,
    readonly code?: string,
    /** For a syntax error, where in the text it is. */
    readonly offset?: number,
  ) {
    super(message);
  }
}

export interface Asking {
  /** For labels. Without it, the browser's languages apply. */
  readonly language?: string;
  readonly signal?: AbortSignal;
  /** Called if the gateway expects to have a better answer after a delay, as while it copies data from an endpoint. */
  readonly onProvisional?: (retryAfterMs: number) => void;
}

/** Each operation serves one widget, so any error fails it whole. */
export async function request<Data, Variables>(
  operation: Operation<Data, Variables>,
  variables: NoInfer<Variables>,
  { language, signal, onProvisional }: Asking,
): Promise<Data> {
  const headers = { 'content-type': 'application/json', ...(language && { 'accept-language': language }) };
  const body = JSON.stringify({ query: operation.toString(), variables });
  const answer = await fetch('graphql', { method: 'POST', headers, body, signal })
    .then((response) => response.json())
    .catch(() => ({}));
  const retryAfterMs = answer.extensions?.retryAfterMs;
  if (typeof retryAfterMs === 'number') onProvisional?.(retryAfterMs);
  const [error] = answer.errors ?? [];
  if (error) throw new ApiError(error.message, error.extensions?.code, error.extensions?.offset);
  if (!answer.data) throw new ApiError('The gateway did not answer.');
  return answer.data;
}

/** Whether the query or the focus that was sent makes no place. */
export function isBadPlace(error: ApiError | undefined): boolean {
  return error?.code === 'SYNTAX' || error?.code === 'BAD_FOCUS';
}
