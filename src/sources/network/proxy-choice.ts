import { BlockList, isIP } from 'node:net';
import { hostOf, parseAddress } from './address.js';

/** The proxy that the environment names for an address, by curl's and pip's rules. */
export function proxyFor(url: URL, configured: string | undefined): URL | undefined {
  const proxy = configured || variable(`${url.protocol.slice(0, -1)}_proxy`) || variable('all_proxy');
  if (!proxy) return undefined;
  const exemptions = (variable('no_proxy') ?? '').toLowerCase().split(/[\s,]+/);
  if (exemptions.some((exemption) => exempts(exemption, url))) return undefined;
  return parseAddress(proxy.includes('://') ? proxy : `http://${proxy}`, "the proxy's address");
}

function variable(name: string): string | undefined {
  return process.env[name] ?? process.env[name.toUpperCase()];
}

function exempts(exemption: string, url: URL): boolean {
  const host = hostOf(url);
  if (exemption === '*' || exemption === host) return true;
  if (exemption.includes('/')) return inSubnet(host, exemption);
  const domain = exemption.replace(/^\*?\./, '');
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  const names = [url.hostname, `${url.hostname}:${port}`];
  return domain !== '' && names.some((name) => name === domain || name.endsWith(`.${domain}`));
}

function inSubnet(host: string, subnet: string): boolean {
  const [network = '', bits = ''] = subnet.split('/');
  const version = isIP(host);
  const valid = version !== 0 && version === isIP(network) && /^\d+$/.test(bits);
  if (!valid || Number(bits) > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const list = new BlockList();
  list.addSubnet(network, Number(bits), family);
  return list.check(host, family);
}
