// The little LISQL that the page writes itself. All names in it come from the API.

/** What a chain has before its final `?`. */
export const stemOf = (chain: string): string => chain.replace(/\?\s*$/, '');

/** The chain with a value or a test in the place of its `?`. */
export const endingIn = (chain: string, end: string): string => `${stemOf(chain)}${end}`;

/** Before a range, it also reads the numbers that are stored as text. */
export const OWN_NUMBER = 'where max(?) ';

export const negated = (feature: string): string => `not (${feature})`;

export const anyOf = (features: readonly string[]): string => features.join(' or ');

/** JSON's escapes are all LISQL's too. */
export const called = (words: string): string => `called ${JSON.stringify(words)}`;

export const mentioning = (words: string): string => `keyword ${JSON.stringify(words)}`;

export const hasSearchWords = (query: string): boolean => /(?:^| and )(?:called|keyword) "/.test(query);
