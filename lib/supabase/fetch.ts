import { setting } from './client';

/** Asks the project with its publishable key alone, as nobody, and gives up soon. */
export function fetchFromSupabase(path: string): Promise<Response> {
  return fetch(setting('SUPABASE_URL').replace(/\/+$/, '') + path, {
    headers: { apikey: setting('SUPABASE_PUBLISHABLE_KEY') },
    cache: 'no-store',
    signal: AbortSignal.timeout(3000),
  });
}
