import { isHttps } from '@/lib/supabase/https';

/** The proxy tells the app the requested path in this header. It never decides access. */
export const PATH_HEADER = 'x-gatehouse-path';
export const NONCE_HEADER = 'x-nonce';

type HeaderValues = Record<string, string>;

export function securityHeaders(request: Headers): { request: HeaderValues; response: HeaderValues } {
  const nonce = btoa(crypto.randomUUID());
  const policy = [
    `default-src 'self'`,
    `script-src 'self' 'nonce-${nonce}' 'strict-dynamic'${process.env.NODE_ENV === 'development' ? ` 'unsafe-eval'` : ''}`,
    // Popovers and toasts are placed by inline styles.
    `style-src 'self' 'unsafe-inline'`,
    `img-src 'self' data:`,
    `object-src 'none'`,
    `base-uri 'none'`,
    `form-action 'self'`,
    `frame-ancestors 'none'`,
  ].join('; ');

  return {
    // Next.js finds the nonce for its own scripts in the request's policy.
    request: { 'content-security-policy': policy, [NONCE_HEADER]: nonce },
    response: {
      'content-security-policy': policy,
      'cache-control': 'private, no-store',
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-resource-policy': 'same-origin',
      'permissions-policy': 'camera=(), geolocation=(), microphone=()',
      ...(isHttps(request) && { 'strict-transport-security': 'max-age=31536000' }),
      'referrer-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
    },
  };
}
