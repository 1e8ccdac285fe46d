/**
 * Whether a browser sent this write on behalf of another origin, a sibling subdomain included. A request with neither
 * header is not a browser's, so it carries nobody's cookies but its sender's.
 */
export function isCrossOriginWrite({ method, headers }: Pick<Request, 'method' | 'headers'>): boolean {
  if (['GET', 'HEAD', 'OPTIONS'].includes(method)) return false;
  const site = headers.get('sec-fetch-site');
  if (site) return site !== 'same-origin' && site !== 'none';

  // Browsers send Sec-Fetch-Site only over HTTPS and to localhost.
  const origin = headers.get('origin');
  if (origin === null) return false;
  const host = (headers.get('x-forwarded-host') ?? headers.get('host'))?.split(',')[0]?.trim();
  return !URL.canParse(origin) || new URL(origin).host !== host;
}
