import 'server-only';
import { z } from 'zod';
import { appOrigin } from '@/lib/server/session';
import { fetchFromSupabase } from '@/lib/supabase/fetch';
import { getSupabase } from '@/lib/supabase/server';

const PROVIDERS = [
  { id: 'github', name: 'GitHub' },
  { id: 'google', name: 'Google' },
] as const;

export type Provider = (typeof PROVIDERS)[number];

const settings = z.object({ external: z.record(z.string(), z.unknown()) });

/** Those that the project's Auth has turned on. None while it does not answer, so that the form still shows. */
export async function listProviders(): Promise<Provider[]> {
  const answer: unknown = await fetchFromSupabase('/auth/v1/settings')
    .then((reply) => reply.json())
    .catch(() => undefined);
  return PROVIDERS.filter(({ id }) => settings.safeParse(answer).data?.external[id] === true);
}

/** Where to send the browser. A cookie set here ties the provider's answer to this browser. */
export async function startProviderSignIn(id: string): Promise<string | undefined> {
  const provider = (await listProviders()).find((each) => each.id === id);
  if (!provider) return undefined;
  const options = { redirectTo: `${await appOrigin()}/auth/callback` };
  return (await (await getSupabase()).auth.signInWithOAuth({ provider: provider.id, options })).data.url ?? undefined;
}

export async function finishProviderSignIn(code: string | null): Promise<boolean> {
  if (code === null) return false;
  const { error } = await (await getSupabase()).auth.exchangeCodeForSession(code);
  if (error) console.error(error);
  return !error;
}
