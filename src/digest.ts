import { hash } from 'node:crypto';

const DIGEST_LENGTH = 16;

/** A short name for a text, the same on every machine. */
export const digest = (text: string): string => hash('sha256', text, 'base64url').slice(0, DIGEST_LENGTH);
