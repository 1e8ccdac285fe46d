import 'server-only';
import type { z } from 'zod';
import type { Change } from '@/lib/server/change';
import type { Target } from '@/lib/server/fields';
import { dataOf } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { decisionSchema, reviewSchema } from './schema';

/** Returns its id. */
export async function startReview(
  { supabase, organizationId }: Context,
  input: z.infer<typeof reviewSchema>,
): Promise<string> {
  const reply = await supabase.rpc('start_review', {
    p_organization_id: organizationId,
    p_name: input.name,
    p_reviewer_ids: input.reviewerIds,
    p_due_at: input.expires_at,
    p_project_id: input.projectId,
    p_role_id: input.roleId,
  });
  return dataOf(reply, { wrong_member: { field: 'reviewerIds' } });
}

export const decideItems = ({ id, positions, decision, reason }: z.infer<typeof decisionSchema>): Change => ({
  name: 'decide_review_items',
  args: { p_review_id: id, p_positions: positions, p_decision: decision, p_note: reason },
});

export const closeReview = ({ id }: Target): Change => ({
  name: 'close_review',
  args: { p_review_id: id },
});
