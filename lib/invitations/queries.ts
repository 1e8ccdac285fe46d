import 'server-only';
import { z } from 'zod';
import { maybe, memberKind } from '@/lib/server/fields';
import { parsed } from '@/lib/server/replies';
import { getSupabase } from '@/lib/supabase/server';

const offer = z.union([
  z.object({ obstacle: z.string(), message: z.string() }),
  z.object({
    organization: z.string(),
    invited_by: maybe,
    kind: memberKind,
    roles: z.array(z.object({ id: z.string(), role: z.string(), project: maybe, expires_at: maybe })),
  }),
]);

/** What a link offers the signed-in user, or why they cannot accept it. */
export async function getInvitation(token: string): Promise<z.infer<typeof offer>> {
  return parsed(offer, await (await getSupabase()).rpc('get_invitation', { p_token: token }));
}
