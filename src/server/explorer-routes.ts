import { existsSync, readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { StatusCodes } from 'http-status-codes';
import type { Settings } from '../config/settings.ts';
import { tileOriginOf } from '../config/tiles.ts';
import { asset } from './http/asset.ts';
import type { Route } from './http/messages.ts';

const EXPLORER_FOLDER = join(dirname(createRequire(import.meta.url).resolve('#package')), 'dist', 'explorer');
const PAGE = 'index.html';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
};

/** The bundler puts a hash of the content in the names of the files that the page loads later. */
const HASHED_NAME = /-[A-Z\d]{8}\.\w+$/;
const FOR_A_YEAR = 'public, max-age=31536000, immutable';

function imageSourcesOf({ tiles, images }: Settings): string[] {
  // The map cancels a tile by giving it an empty picture.
  const forTiles = tiles ? ['data:', tileOriginOf(tiles) ?? ''] : [];
  // The data may name any host. Until the visitor agrees, it is the page that holds pictures back.
  const forPictures = images === 'off' ? [] : ['http:', 'https:'];
  return ["'self'", ...forTiles, ...forPictures];
}

function contentSecurityPolicy(settings: Settings): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    `img-src ${imageSourcesOf(settings).join(' ')}`,
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** Every file of the built explorer, and the settings that it needs. Before a build there are no files. */
export function explorerRoutes(settings: Settings): [string, Route][] {
  const { tiles, tilesCredit, images } = settings;
  const headersOf = (file: string) => ({
    'content-type': TYPES[extname(file)] ?? 'application/octet-stream',
    'content-security-policy': contentSecurityPolicy(settings),
    'referrer-policy': 'no-referrer',
    'cache-control': HASHED_NAME.test(file) ? FOR_A_YEAR : 'no-cache',
  });
  const routeOf = (file: string): [string, Route] => {
    const route = asset(() => readFile(join(EXPLORER_FOLDER, file)), headersOf(file));
    return file === PAGE ? ['/', withLastSlash(route)] : [`/${file}`, route];
  };
  const files = existsSync(EXPLORER_FOLDER) ? readdirSync(EXPLORER_FOLDER) : [];
  const told = JSON.stringify({ tiles: tiles ? { url: tiles, credit: tilesCredit ?? null } : null, images });
  return [...files.map(routeOf), ['/explorer.json', asset(async () => told, headersOf('explorer.json'))]];
}

/** The page's URLs are relative, and miss it without the slash. So is the redirect, to be right behind any proxy. */
function withLastSlash(page: Route): Route {
  return (request) => {
    const { fullPath, search } = request;
    if (fullPath.endsWith('/')) return page(request);
    const lastSegment = fullPath.slice(fullPath.lastIndexOf('/') + 1);
    return { status: StatusCodes.MOVED_TEMPORARILY, headers: { location: `./${lastSegment}/${search}` } };
  };
}
