import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

export const VERSION: string = require('#package').version;

/** The path of a file that ships with the package, such as `#fixtures/genealogy.ttl`. */
export const packaged = (name: `#${'dist' | 'fixtures'}/${string}`): string => require.resolve(name);
