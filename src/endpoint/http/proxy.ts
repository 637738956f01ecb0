import { BlockList, isIP } from 'node:net';
import { GatewayError } from '../../errors.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

export interface ProxyServer {
  readonly url: URL;
  /** The variable that names it, for messages: its URL may hold a password. */
  readonly variable: string;
}

const LOOPBACK = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|::1|0\.0\.0\.0)$/;
/** A host, or an IPv6 address in brackets, and then a port. */
const WITH_PORT = /^(?<host>[^:]+|\[.+\]):(?<port>\d+)$/;
const SUBNET = /^(?<network>.+)\/(?<bits>\d+)$/;
const ADDRESS_FAMILIES: Readonly<Record<number, { name: 'ipv4' | 'ipv6'; bits: number }>> = {
  4: { name: 'ipv4', bits: 32 },
  6: { name: 'ipv6', bits: 128 },
};

/**
 * The proxy that `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` choose for a URL, if any. Undici's `EnvHttpProxyAgent` reads
 * these too, but knows no subnets, and sends requests for localhost to a proxy on another machine.
 */
export function proxyFor(target: URL, environment: Environment): ProxyServer | undefined {
  const variable = target.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY';
  const address = settingOf(variable, environment);
  const exemptions = settingOf('NO_PROXY', environment).toLowerCase();
  if (!address || exemptions.split(/[\s,]+/).some((entry) => exempts(entry, target))) return undefined;

  const withScheme = address.includes('://') ? address : `http://${address}`;
  const url = URL.canParse(withScheme) ? new URL(withScheme) : undefined;
  const isUsable = url !== undefined && /^https?:$/.test(url.protocol);
  // To a proxy on another machine, "localhost" is that machine.
  if (isLoopback(target) && !(isUsable && isLoopback(url))) return undefined;
  if (isUsable) return { url, variable };
  throw new GatewayError(
    'BAD_CONFIG',
    `${variable} must be an http or https address. To go without a proxy, add the endpoint's host to NO_PROXY.`,
  );
}

/** The lower-case spelling wins, as in curl. */
function settingOf(variable: string, environment: Environment): string {
  return (environment[variable.toLowerCase()] || environment[variable] || '').trim();
}

const withoutBrackets = (host: string): string => host.replace(/^\[|\]$/g, '');
const isLoopback = (url: URL): boolean => LOOPBACK.test(withoutBrackets(url.hostname));

/** An entry is `*`, a subnet, or a host with all its subdomains and an optional port. */
function exempts(entry: string, target: URL): boolean {
  if (entry === '*') return true;
  const targetHost = withoutBrackets(target.hostname);
  const { network, bits } = SUBNET.exec(entry)?.groups ?? {};
  if (network) return isInSubnet(targetHost, network, Number(bits));

  const { host = entry, port } = WITH_PORT.exec(entry)?.groups ?? {};
  const targetPort = target.port || (target.protocol === 'https:' ? '443' : '80');
  if (port && port !== targetPort) return false;
  const domain = withoutBrackets(host).replace(/^\*?\./, '');
  return domain !== '' && (targetHost === domain || targetHost.endsWith(`.${domain}`));
}

function isInSubnet(host: string, network: string, bits: number): boolean {
  const family = ADDRESS_FAMILIES[isIP(network)];
  if (!family || bits > family.bits || isIP(host) !== isIP(network)) return false;
  const subnet = new BlockList();
  subnet.addSubnet(network, bits, family.name);
  return subnet.check(host, family.name);
}
