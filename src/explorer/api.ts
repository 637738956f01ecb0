import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';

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
  readonly language: string | undefined;
  readonly signal?: AbortSignal;
}

/** Each operation serves one panel, so any error fails it whole. */
export async function request<Data, Variables>(
  document: DocumentTypeDecoration<Data, Variables>,
  variables: Variables,
  { language, signal }: Asking,
): Promise<Data> {
  const headers = { 'content-type': 'application/json', ...(language && { 'accept-language': language }) };
  const body = JSON.stringify({ query: String(document), variables });
  const answer = await fetch('graphql', { method: 'POST', headers, body, signal })
    .then((response) => response.json())
    .catch(() => ({}));
  const [error] = answer.errors ?? [];
  if (error) throw new ApiError(error.message, error.extensions?.code, error.extensions?.offset);
  if (!answer.data) throw new ApiError('The gateway did not answer.');
  return answer.data;
}

/** Whether the query or the focus that was sent makes no place. */
export const isBadPlace = (error: ApiError | undefined): boolean => ['SYNTAX', 'BAD_FOCUS'].includes(error?.code ?? '');
