/** Whether the browser used HTTPS, as the proxy in front of the app reports it. */
export const isHttps = (request: Pick<Headers, 'get'>): boolean =>
  request.get('x-forwarded-proto')?.startsWith('https') ?? false;
