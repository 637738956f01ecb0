// Module hooks that let Node.js import TypeScript, and `@jest/globals` outside Jest's own runner.
import { fileURLToPath } from 'node:url';
import { transformFileSync } from '@swc/core';

const GLOBALS =
  'export const { afterAll, afterEach, beforeAll, beforeEach, describe, expect, jest, test } = globalThis;';

export function resolve(specifier, context, next) {
  if (specifier !== '@jest/globals') return next(specifier, context);
  return { url: `data:text/javascript,${encodeURIComponent(GLOBALS)}`, shortCircuit: true };
}

export function load(url, context, next) {
  if (!url.startsWith('file:') || !new URL(url).pathname.endsWith('.ts')) return next(url, context);
  const { code } = transformFileSync(fileURLToPath(url), { jsc: { target: 'es2023' }, sourceMaps: 'inline' });
  return { format: 'module', source: code, shortCircuit: true };
}
