/** Where to go after signing in: a path of this app, and `/` for anything that a browser could take for more. */
export function safeReturnPath(next: unknown): string {
  if (typeof next !== 'string') return '/';
  const [path = ''] = next.split('?', 1);
  const isPlain = /^(\/[\w-][\w.-]*)+\/?$/.test(path) && /^[!-~]+$/.test(next) && !next.includes('\\');
  return isPlain ? next : '/';
}

/** A sign-in or sign-up page that leads to `next` afterwards. */
export function withReturnPath(page: string, next: string): string {
  return next === '/' ? page : `${page}?${new URLSearchParams({ next })}`;
}
