import { FORBIDDEN_IN_IRI, hasScheme, LANGUAGE_TAG } from '../rdf/terms.ts';
import { quoted } from './file-error.ts';

/** The five parts of a reference in RFC 3986, each with its delimiter. */
const PARTS = /^([a-z][a-z0-9+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?$/is;

function partsOf(reference: string) {
  const [, scheme = '', authority = '', path = '', query = '', fragment = ''] = PARTS.exec(reference) ?? [];
  return { scheme, authority, path, query, fragment };
}

/** Resolves by RFC 3986, section 5.2. `URL` would also respell hosts and escape characters. */
export function resolveIri(reference: string, baseIri: string): string {
  if (hasScheme(reference) && !reference.includes('/.')) return reference;
  const { scheme, authority, path, query, fragment } = partsOf(reference);
  const base = partsOf(baseIri);
  if (scheme || authority) return (scheme || base.scheme) + authority + withoutDotSegments(path) + query + fragment;
  const root = base.scheme + base.authority;
  if (!path) return root + base.path + (query || base.query) + fragment;
  const folder = base.authority && !base.path ? '/' : base.path.slice(0, base.path.lastIndexOf('/') + 1);
  return root + withoutDotSegments(path.startsWith('/') ? path : folder + path) + query + fragment;
}

function withoutDotSegments(path: string): string {
  const root = path.startsWith('/') ? '/' : '';
  const segments = path.slice(root.length).split('/');
  const kept: string[] = [];
  for (const [index, segment] of segments.entries()) {
    if (segment === '..') kept.pop();
    if (segment !== '.' && segment !== '..') kept.push(segment);
    else if (index === segments.length - 1) kept.push('');
  }
  return root + kept.join('/');
}

/** What is wrong with an IRI that `isValidIri` refuses. */
export function badIri(iri: string): string {
  const [character] = iri.match(FORBIDDEN_IN_IRI) ?? [];
  if (!character) return `${quoted(iri)} is not an absolute IRI`;
  const name = character === ' ' ? 'a space' : quoted(character);
  return `the IRI ${quoted(iri)} holds ${name}; remove that, or write it as ${encodeURIComponent(character)}`;
}

/** What is wrong with a tag that does not match `LANGUAGE_TAG`. */
export function badLanguageTag(tag: string): string {
  const mended = tag.trim().replaceAll('_', '-');
  const cure = LANGUAGE_TAG.test(mended) ? `write "${mended}"` : 'write one such as "en" or "pt-BR"';
  return `${quoted(tag)} is not a language tag; ${cure}`;
}
