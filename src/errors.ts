export type ErrorCode =
  | 'SYNTAX'
  | 'BAD_FOCUS'
  | 'BAD_ARGUMENT'
  | 'NOT_APPLICABLE'
  | 'DEAD_END'
  | 'LIMIT'
  | 'BUSY'
  | 'ENDPOINT_TIMEOUT'
  | 'ENDPOINT_ERROR'
  | 'BAD_CONFIG'
  | 'BAD_FILE';

/** A failure whose message is written for the user. Any other error is a bug, and is masked. */
export class GatewayError extends Error {
  override readonly name = 'GatewayError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: Readonly<Record<string, number>> = {},
  ) {
    super(message);
  }

  /** GraphQL executors copy this into the error that they report. */
  get extensions(): Readonly<Record<string, string | number>> {
    return { code: this.code, ...this.details };
  }
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is GatewayError {
  return error instanceof GatewayError && codes.includes(error.code);
}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}

/** A file system's message up to its first comma, such as "ENOSPC: no space left on device". The rest repeats the path. */
export const causeOf = (error: unknown): string => messageOf(error).replace(/,.*/, '');
