'use server';

import { scopePath } from '@/lib/access/scope';
import { removalSchema } from '@/lib/members/schema';
import { decisionSchema, reviewSchema } from '@/lib/reviews/schema';
import { changeAction, guardedAction } from '@/lib/server/action';
import { dataOf } from '@/lib/server/replies';

// A review's scope is chosen in its form, and a reviewer needs no key, so the database alone says who may.
export const startReviewAction = guardedAction(
  null,
  reviewSchema,
  async ({ supabase, organizationId, scope }, input) => {
    const reply = await supabase.rpc('start_review', {
      p_organization_id: organizationId,
      p_name: input.name,
      p_reviewer_ids: input.reviewerIds,
      p_due_at: input.expires_at,
      p_project_id: input.projectId,
      p_role_id: input.roleId,
    });
    return {
      message: 'Review started.',
      next: scopePath(scope, `/reviews/${dataOf(reply, { wrong_member: { field: 'reviewerIds' } })}`),
    };
  },
);

export const decideAction = changeAction(
  null,
  decisionSchema,
  ({ id, positions, decision, reason }) => ({
    name: 'decide_review_items',
    args: { p_review_id: id, p_positions: positions, p_decision: decision, p_note: reason },
  }),
  () => ({}),
);

export const closeReviewAction = changeAction(
  null,
  removalSchema,
  ({ id }) => ({ name: 'close_review', args: { p_review_id: id } }),
  ({ id }, { scope }) => ({ message: 'Review closed.', next: scopePath(scope, `/reviews/${id}/report`) }),
);
