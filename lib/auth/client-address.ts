import { isIPv6 } from 'node:net';

/**
 * Who sent a request, by the last entry of X-Forwarded-For: the nearest proxy wrote that one, and the sender may have
 * written the others. An IPv6 address stands for its /64, all of which one subscriber has.
 */
export function clientAddress(forwardedFor: string | null): string {
  const last = forwardedFor?.split(',').at(-1)?.trim() ?? '';
  const address = /^\[(.+)\]/.exec(last)?.[1] ?? last;
  const ipv4 = /(\d+\.\d+\.\d+\.\d+)(:\d+)?$/.exec(address.slice(-64))?.[1];
  if (ipv4 || !isIPv6(address)) return ipv4 ?? 'unknown';

  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  const network = groups.slice(0, 4).map((group) => parseInt(group, 16).toString(16));
  return `${network.join(':')}::/64`;
}
