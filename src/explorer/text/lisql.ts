// The little LISQL that the page writes itself. All names in it come from the API.

/** What a chain has before its final `?`. */
export const stemOf = (chain: string): string => chain.replace(/\?\s*$/, '');

/** The chain with a value or a test in the place of its `?`. */
export const endingIn = (chain: string, end: string): string => `${stemOf(chain)}${end}`;

/** Before a range, it also reads the numbers that are stored as text. */
export const OWN_NUMBER = 'where max(?) ';

export const negated = (feature: string): string => `not (${feature})`;

export const anyOf = (features: readonly string[]): string => features.join(' or ');

/** The gateway's limit. */
const MAX_SEARCH_WORDS = 20;

/** JSON's escapes are all LISQL's too. */
export const called = (words: string): string => `called ${JSON.stringify(words)}`;

export const about = (words: string): string => `about ${JSON.stringify(words)}`;

export const hasSearchWords = (query: string): boolean => /(?:^| and )(?:about|called|keyword) "/.test(query);

/** The words of the query's last `about` on its items, if it has one. They only serve highlights, so escapes are dropped. */
export function aboutWordsIn(query: string): string | undefined {
  const tests = [...query.matchAll(/(?:^| and )about "((?:[^"\\]|\\.)*)"/g)];
  return tests
    .at(-1)?.[1]
    ?.replace(/\\(?:u\w{4}|.)/g, ' ')
    .split(/\s+/, MAX_SEARCH_WORDS)
    .join(' ');
}
