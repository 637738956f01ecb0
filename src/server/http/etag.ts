import { createHash } from 'node:crypto';
import { StatusCodes } from 'http-status-codes';
import type { Incoming, Reply } from './messages.ts';

/** Of the content, so that all replicas agree on it. It is weak because it stands for every coding of that content. */
export const etagOf = (body: string | Buffer): string => `W/"${createHash('sha1').update(body).digest('base64url')}"`;

const opaquePart = (tag: string) => tag.trim().replace(/^W\//, '');

/** The reply to a client that already holds what has these headers; undefined if it does not. */
export function notModified(request: Incoming, headers: Reply['headers'] & { etag: string }): Reply | undefined {
  const held = request.header('if-none-match')?.split(',').map(opaquePart) ?? [];
  const isHeld = held.includes('*') || held.includes(opaquePart(headers.etag));
  return isHeld ? { status: StatusCodes.NOT_MODIFIED, headers } : undefined;
}
