// A review's item, and how it reads on the page and in print.
import { z } from 'zod';
import { maybe } from '@/lib/server/fields';
import { placeOf } from '@/lib/ui/text';

export const reviewItem = z.object({
  position: z.number(),
  kind: z.enum(['assignment', 'group_assignment', 'group_member', 'eligibility', 'allow', 'deny', 'delegation']),
  holder: maybe,
  user_id: maybe,
  what: z.string(),
  place: maybe,
  starts_at: maybe,
  expires_at: maybe,
  hints: z.array(z.enum(['suspended', 'permanent_sensitive', 'redundant'])),
  decision: z.enum(['keep', 'revoke']).nullable(),
  decided_by: maybe,
  decider_id: maybe,
  decided_at: maybe,
  note: maybe,
  outcome: z.enum(['kept', 'revoked', 'gone', 'failed', 'undecided']).nullable(),
  failure: maybe,
  is_own: z.boolean(),
});

export type ReviewItem = z.infer<typeof reviewItem>;

export const KINDS: Record<ReviewItem['kind'], string> = {
  assignment: 'Role',
  group_assignment: 'Group’s role',
  group_member: 'In the group',
  eligibility: 'Eligible for',
  allow: 'Allow',
  deny: 'Deny',
  delegation: 'Borrows',
};

export const HINTS: Record<ReviewItem['hints'][number], string> = {
  suspended: 'Holder is suspended',
  permanent_sensitive: 'Sensitive, with no end',
  redundant: 'A role gives this already',
};

export const OUTCOMES: Record<NonNullable<ReviewItem['outcome']>, string> = {
  kept: 'Kept',
  revoked: 'Revoked',
  gone: 'Already gone',
  failed: 'Could not be revoked',
  undecided: 'Not reviewed',
};

export function describeItem({ kind, what, place }: ReviewItem): string {
  return `${KINDS[kind]}: ${what}${kind === 'group_member' ? '' : `, ${placeOf({ project: place })}`}`;
}
