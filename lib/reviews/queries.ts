import 'server-only';
import { z } from 'zod';
import { AppError } from '@/lib/server/errors';
import { id, maybe } from '@/lib/server/fields';
import { pageArguments, pageOf, type Page, type Slice } from '@/lib/server/list';
import { parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import { reviewItem, type ReviewItem } from './item';

const review = z.object({
  id: z.string(),
  name: z.string(),
  covers: z.string(),
  due_at: z.string(),
  created_at: z.string(),
  started_by: maybe,
  closed_at: maybe,
  closed_by: maybe,
  reviewers: z.array(maybe),
  is_reviewer: z.boolean(),
  is_overdue: z.boolean(),
  can_close: z.boolean(),
  items: z.number(),
  decided: z.number(),
  to_revoke: z.number(),
  failed: z.number(),
});

export type Review = z.infer<typeof review>;

const BATCH_SIZE = 1000;

export async function listReviews({ supabase, organizationId }: Context, query: Slice): Promise<Page<Review>> {
  return parsed(
    pageOf(review),
    await supabase.rpc('list_reviews', {
      p_organization_id: organizationId,
      ...pageArguments(query),
    }),
  );
}

export async function getReview({ supabase, organizationId }: Context, reviewId: string): Promise<Review | undefined> {
  if (!id.safeParse(reviewId).success) return undefined;
  return parsed(
    pageOf(review),
    await supabase.rpc('list_reviews', { p_organization_id: organizationId, p_review_id: reviewId }),
  ).rows[0];
}

export async function listReviewItems(
  { supabase, organizationId }: Context,
  reviewId: string,
  query: Slice,
  show?: string,
): Promise<Page<ReviewItem>> {
  const args = {
    p_organization_id: organizationId,
    p_review_id: reviewId,
    p_show: show,
    ...pageArguments(query),
  };
  return parsed(pageOf(reviewItem), await supabase.rpc('list_review_items', args));
}

/** Items are never added or removed once a review has started, so offsets are stable. */
export async function* itemBatches(
  context: Context,
  { id, items }: Review,
  atMost = items,
): AsyncGenerator<ReviewItem[]> {
  for (let offset = 0; offset < Math.min(items, atMost); offset += BATCH_SIZE) {
    const { rows } = await listReviewItems(context, id, { search: '', pageSize: BATCH_SIZE, offset });
    // Part of a report must not pass for all of it.
    if (rows.length === 0) throw new AppError(403, 'not_permitted', 'You can no longer read this review.');
    yield rows;
  }
}
