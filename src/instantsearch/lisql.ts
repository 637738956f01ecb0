// The few pieces of LISQL that a search needs, as text.

export const NOTHING = 'not ?';
/** The gateway's limit on the words of one search. */
export const MAX_WORDS = 20;

const CHAIN_END = /\?\s*$/;

export const isChain = (lisql: string): boolean => CHAIN_END.test(lisql);

/** As `genre : in ?` and `opt trans skos:broader : ?` do. */
export const endsInClosure = (lisql: string): boolean =>
  /(?:^|\s)(?:in|trans\s+(?:opt\s+)?\S+\s+(?::|of))\s*\?\s*$/i.test(lisql);

/** The chain with `end` in place of its last `?`. */
export const along = (chain: string, end: string): string => chain.replace(CHAIN_END, () => `(${end})`);

const joined = (operands: readonly string[], keyword: string) => operands.map((one) => `(${one})`).join(` ${keyword} `);

export const allOf = (operands: readonly string[]): string => joined(operands, 'and') || '?';
export const anyOf = (operands: readonly string[]): string => joined(operands, 'or') || NOTHING;

/** JSON's escapes are LISQL's too, so whatever the text holds stays inside the string. */
export const called = (text: string): string => `called ${JSON.stringify(text)}`;

export const about = (text: string): string => `about ${JSON.stringify(text)}`;

export const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);
