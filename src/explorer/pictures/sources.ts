/** In pixels. Wikimedia keeps thumbnails of these widths ready, and limits requests for others. */
const WIDTHS = { thumb: 120, card: 330, large: 960 } as const;

export type PictureSize = keyof typeof WIDTHS;

/** The demo data cannot know the gateway's port. It names its pictures under this reserved host, and the page serves them. */
const DEMO_HOST = 'https://lisql-gateway.invalid/';
const DEMO_FILE = /^demo-covers\.svg#\w+$/;

/** A file on Commons or a Wikipedia, by its redirect (as Wikidata and DBpedia give it) or by its description page. */
const WIKI_FILE =
  /^https?:\/\/(commons\.wikimedia\.org|[a-z-]+\.wikipedia\.org)\/wiki\/(?:Special:FilePath\/|File:)([^?#]+)/;
const WIKI_UPLOAD =
  /^https?:\/\/(upload\.wikimedia\.org\/wikipedia\/[a-z-]+)\/([\da-f]\/[\da-f]{2})\/([^/?#]+\.(?:jpe?g|png|gif))$/i;
/** The IIIF Image API: `{base}/{region}/{size}/{rotation}/{quality}.{format}`. */
const IIIF_IMAGE =
  /^(.+\/(?:full|square|(?:pct:)?[\d.,]+))\/(?:full|max|[\^!]*\d*,\d*|pct:[\d.]+)(\/!?[\d.]+\/(?:default|native|color|gray)\.\w+)$/;
const IIIF_INFO = /^(.+)\/info\.json$/;

/**
 * The URLs to try for a picture, in order: a small version if its host has a known form for one, and then the picture itself.
 * There are none for what is no web address.
 */
export function sourcesOf(url: string, size: PictureSize): string[] {
  const demoFile = url.replace(DEMO_HOST, '');
  if (demoFile !== url) return DEMO_FILE.test(demoFile) ? [demoFile] : [];
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) return [];

  const width = WIDTHS[size];
  // These two have no original to fall back on: the first scales by itself where it can, and the second is no picture.
  const wikiFile = WIKI_FILE.exec(url);
  if (wikiFile) return [`https://${wikiFile[1]}/wiki/Special:FilePath/${wikiFile[2]}?width=${width}`];
  if (IIIF_INFO.test(url)) return [url.replace(IIIF_INFO, `$1/full/${width},/0/default.jpg`)];

  const small = url.replace(WIKI_UPLOAD, `https://$1/thumb/$2/$3/${width}px-$3`).replace(IIIF_IMAGE, `$1/${width},$2`);
  return [...new Set([small, url])];
}

/** The host that a source would contact, unless it is the gateway's own. */
export function otherHostOf(source: string, page: string): string | undefined {
  const { origin, host } = new URL(source, page);
  return origin === new URL(page).origin ? undefined : host;
}
