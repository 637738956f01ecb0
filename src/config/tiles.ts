/** A scheme, a host whose first label may be the `{s}` of map libraries, and a port. */
const ORIGIN = /^https?:\/\/(?:\{s\}\.)?[a-z\d-]+(?:\.[a-z\d-]+)*(?::\d+)?(?=\/)/i;
const PLACEHOLDERS = [/\{z\}/, /\{x\}/, /\{-?y\}/];

/** Where the tiles of a URL template come from, as a content security policy writes it. Undefined if it is none. */
export function tileOriginOf(template: string): string | undefined {
  if (!PLACEHOLDERS.every((placeholder) => placeholder.test(template))) return undefined;
  return ORIGIN.exec(template)?.[0].replace('{s}', '*');
}
