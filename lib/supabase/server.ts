import 'server-only';
import { cookies, headers } from 'next/headers';
import { cache } from 'react';
import { createSupabase, type Supabase } from './client';

export const getSupabase = cache(async (): Promise<Supabase> => {
  const store = await cookies();
  return createSupabase(await headers(), {
    getAll: () => store.getAll(),
    setAll(changed) {
      try {
        for (const { name, value, options } of changed) store.set(name, value, options);
      } catch {
        // A server component cannot set cookies. The proxy does it on the next request.
      }
    },
  });
});
