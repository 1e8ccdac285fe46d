// Refuses cross-origin writes, refreshes the session and sets security headers. It never decides who may do what:
// it can be skipped, so every page, action and route handler checks for itself.
import { NextResponse, type NextRequest } from 'next/server';
import { isCrossOriginWrite } from '@/lib/server/cross-origin';
import { PATH_HEADER, securityHeaders } from '@/lib/server/headers';
import { createSupabase, type CookieToSet } from '@/lib/supabase/client';

export async function proxy(request: NextRequest): Promise<NextResponse> {
  const security = securityHeaders(request.headers);
  if (isCrossOriginWrite(request)) {
    const refusal = { reason: 'cross_origin', message: 'This request came from another site.' };
    return NextResponse.json(refusal, { status: 403, headers: security.response });
  }

  const refreshed: CookieToSet[] = [];
  const responseHeaders: Record<string, string> = {};
  const supabase = createSupabase(request.headers, {
    getAll: () => request.cookies.getAll(),
    setAll(cookies, headers) {
      for (const { name, value } of cookies) request.cookies.set(name, value);
      refreshed.push(...cookies);
      Object.assign(responseHeaders, headers);
    },
  });
  // This calls Auth only when the access token is about to expire.
  await supabase.auth.getSession();

  const forwarded = new Headers(request.headers);
  for (const [name, value] of Object.entries(security.request)) forwarded.set(name, value);
  forwarded.set(PATH_HEADER, request.nextUrl.pathname + request.nextUrl.search);

  const response = NextResponse.next({ request: { headers: forwarded } });
  for (const [name, value] of Object.entries({ ...security.response, ...responseHeaders }))
    response.headers.set(name, value);
  for (const { name, value, options } of refreshed) response.cookies.set(name, value, options);
  return response;
}

export const config = { matcher: '/((?!_next/static/|icon\\.svg$).*)' };
