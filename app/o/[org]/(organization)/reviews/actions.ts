'use server';

import { scopePath } from '@/lib/access/scope';
import { closeReview, decideItems, startReview } from '@/lib/reviews/mutations';
import { decisionSchema, reviewSchema } from '@/lib/reviews/schema';
import { changeAction, guardedAction } from '@/lib/server/action';
import { targetSchema } from '@/lib/server/fields';

// A review's scope is chosen in its form, and a reviewer needs no key, so the database alone says who may.
export const startReviewAction = guardedAction(null, reviewSchema, async (context, input) => ({
  message: 'Review started.',
  next: scopePath(context.scope, `/reviews/${await startReview(context, input)}`),
}));

export const decideAction = changeAction(null, decisionSchema, decideItems, () => ({}));

export const closeReviewAction = changeAction(null, targetSchema, closeReview, ({ id }, { scope }) => ({
  message: 'Review closed.',
  next: scopePath(scope, `/reviews/${id}/report`),
}));
