import { fetchFromSupabase } from '@/lib/supabase/fetch';

export const dynamic = 'force-dynamic';

const passes = (check: () => Promise<boolean>): Promise<boolean> => check().catch(() => false);

export async function GET(): Promise<Response> {
  const [auth, database] = await Promise.all([
    passes(async () => (await fetchFromSupabase('/auth/v1/settings')).ok),
    // A visitor may read nothing. Postgres's own refusal shows that it answers, and that the table is there.
    passes(async () => (await (await fetchFromSupabase('/rest/v1/organizations?limit=0')).json()).code === '42501'),
  ]);
  const ok = auth && database;
  return Response.json({ ok, auth, database }, { status: ok ? 200 : 503, headers: { 'cache-control': 'no-store' } });
}
