import { GatewayError } from '../../errors.ts';

export interface Credentials {
  readonly user?: string | undefined;
  readonly password?: string | undefined;
  readonly token?: string | undefined;
  readonly headers?: Readonly<Record<string, string>> | undefined;
}

/** The URL as it may be shown: user, password and parameters can all be secrets. */
export const publicUrl = (url: URL): string => url.origin + url.pathname;

/** Holds what only the configured endpoint may see. */
export class Secrets {
  /** Without the user and password that it may have been given with. */
  readonly url: URL;
  private readonly headers = new Headers();
  /** What must not be shown, longest first, so that no part of a longer secret is left. */
  private readonly texts: string[];

  constructor(url: string, { token, headers = {}, ...basic }: Credentials) {
    this.url = new URL(url);
    const user = basic.user ?? unescaped(this.url.username);
    const password = basic.password ?? unescaped(this.url.password);
    this.url.username = '';
    this.url.password = '';
    const encoded = user ? Buffer.from(`${user}:${password}`).toString('base64') : '';
    const authorization = token ? `Bearer ${token}` : encoded && `Basic ${encoded}`;
    for (const [name, value] of Object.entries({ ...(authorization && { authorization }), ...headers })) {
      try {
        this.headers.set(name, value);
      } catch {
        throw new GatewayError(
          'BAD_CONFIG',
          'A credential or extra header holds a character that HTTP does not allow.',
        );
      }
    }
    const values = [...Object.values(headers), ...this.url.searchParams.values()];
    // A value such as "Key abc" may be echoed without its scheme.
    const withoutSchemes = values.flatMap((value) => value.split(' ').slice(1));
    const secrets = [token ?? '', encoded, password, ...values, ...withoutSchemes].filter(Boolean);
    this.texts = secrets.flatMap(spellingsOf).sort((a, b) => b.length - a.length);
  }

  /** None for another host or port, or for plain HTTP after HTTPS. */
  headersFor(target: URL): [string, string][] {
    const upgraded = target.protocol === 'https:' && target.host === this.url.host;
    return target.origin === this.url.origin || upgraded ? [...this.headers] : [];
  }

  /** An error page may echo the request. */
  redact(text: string): string {
    return this.texts.reduce((rest, secret) => rest.replaceAll(secret, '***'), text);
  }
}

/** The text as it is, as a URL has it, and as JSON has it. */
const spellingsOf = (text: string): string[] => [text, encodeURIComponent(text), JSON.stringify(text).slice(1, -1)];

/** Unlike `decodeURIComponent`, this takes a stray percent sign for text. */
function unescaped(part: string): string {
  return new URLSearchParams(`part=${part.replaceAll('+', '%2B').replaceAll('&', '%26')}`).get('part') ?? '';
}
