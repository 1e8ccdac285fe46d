// Left alone, supabase-js waits for a silent Auth without end, retries a failed refresh for half a minute, and takes
// a refresh that was rate-limited for the end of the session.
import { AuthRetryableFetchError, type SupabaseClient } from '@supabase/supabase-js';

const REFRESH_TIMEOUT_MS = 5000;
/** Longer, because signing up waits for a mail server. */
const AUTH_TIMEOUT_MS = 15_000;

export interface AuthWatch {
  fetch: typeof fetch;
  /** Makes everything that needs this client's session fail as soon as a refresh has. */
  guard: (auth: SupabaseClient['auth']) => void;
}

/** For one request's client. When Auth cannot refresh its session, the request fails and the cookies stay as they are. */
export function watchAuth(): AuthWatch {
  let failure: AuthRetryableFetchError | undefined;
  let announce: (error: AuthRetryableFetchError) => void = () => undefined;
  const failed = new Promise<AuthRetryableFetchError>((resolve) => (announce = resolve));

  // 502 is a status that keeps the session, and that the Data API's client does not retry.
  function fail(message: string): Response {
    announce((failure ??= new AuthRetryableFetchError(message, 502)));
    return Response.json({ message }, { status: 502 });
  }

  return {
    async fetch(input, init) {
      // Nothing more is sent: a query would go as nobody, and a late refresh would spend a token that no cookie gets.
      if (failure) return fail(failure.message);
      const { pathname, searchParams } = new URL(input instanceof Request ? input.url : input);
      if (!pathname.includes('/auth/v1/')) return fetch(input, init);

      const isRefresh = searchParams.get('grant_type') === 'refresh_token';
      const signal = AbortSignal.timeout(isRefresh ? REFRESH_TIMEOUT_MS : AUTH_TIMEOUT_MS);
      if (!isRefresh) return fetch(input, { ...init, signal });
      try {
        const response = await fetch(input, { ...init, signal });
        const { status } = response;
        const body = await response.text();
        return status === 429 || status >= 500
          ? fail(`Auth answered a refresh with ${status}`)
          : new Response(body, response);
      } catch (error) {
        return fail(`Auth did not answer a refresh: ${String(error)}`);
      }
    },

    guard(auth) {
      const getSession = auth.getSession.bind(auth);
      auth.getSession = () =>
        Promise.race([getSession(), failed.then((error) => ({ data: { session: null }, error }))]);
    },
  };
}
