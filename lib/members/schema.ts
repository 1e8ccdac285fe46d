import { z } from 'zod';
import { id, reason, text } from '@/lib/server/fields';
import { toWindow, windowFields } from '@/lib/time/window-schema';

const grantFields = {
  where: z.enum(['organization', 'projects'], 'Choose where this applies.'),
  projectIds: z.array(id).max(500, 'Choose at most 500 projects at a time.').default([]),
  ...windowFields,
};

/** The scopes that a form chose, with null for organization-wide. */
function toScopes(
  { where, projectIds }: { where: string; projectIds: string[] },
  issues: z.RefinementCtx,
): (string | null)[] {
  if (where === 'organization') return [null];
  if (projectIds.length === 0)
    issues.addIssue({ code: 'custom', path: ['projectIds'], message: 'Choose at least one project.' });
  return [...new Set(projectIds)];
}

const someone = 'Choose at least one member.';

export const assignSchema = z
  .object({
    userIds: z.array(id, someone).min(1, someone).max(100, 'Choose at most 100 members at a time.'),
    roleId: z.guid('Choose a role.'),
    reason,
    ...grantFields,
  })
  .transform((input, issues) => ({ ...input, scopes: toScopes(input, issues), window: toWindow(input, issues) }));

export const overrideSchema = z
  .object({
    userId: id,
    effect: z.enum(['allow', 'deny'], 'Choose allow or deny.'),
    permission: text(200).min(1, 'Choose a permission.'),
    reason: text(1000).min(1, 'Say why, for whoever reviews this later.'),
    ...grantFields,
  })
  .transform((input, issues) => ({ ...input, scopes: toScopes(input, issues), window: toWindow(input, issues) }));

export const statusSchema = z.object({ id, status: z.enum(['active', 'suspended']), reason });

/** Names a member, an assignment or an override. */
export const removalSchema = z.object({ id, reason });
