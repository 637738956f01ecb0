#!/usr/bin/env node
// graphql-js reads this when it is loaded. Without it, each test of a type also looks for a second copy of that library.
process.env.NODE_ENV ??= 'production';
await import('./program.ts');
