import { z } from 'zod';
import { id, reason, text } from '@/lib/server/fields';
import { toWindow, windowFields } from '@/lib/time/window-schema';

/** What ScopeFields sends. */
export const scopeFields = {
  where: z.enum(['organization', 'projects'], 'Choose where this applies.'),
  projectIds: z.array(id).max(500, 'Choose at most 500 projects at a time.').default([]),
};

/** The projects that a form chose, or undefined for organization-wide. */
export function toProjects(
  { where, projectIds }: { where?: string; projectIds: string[] },
  issues: z.RefinementCtx,
): string[] | undefined {
  if (where === 'organization') return undefined;
  if (projectIds.length === 0)
    issues.addIssue({ code: 'custom', path: ['projectIds'], message: 'Choose at least one project.' });
  return [...new Set(projectIds)];
}

export const someMembers = z.array(id).max(100, 'Choose at most 100 members at a time.').default([]);
export const NOBODY_CHOSEN = { path: ['userIds'], message: 'Choose at least one member.' };

export const assignSchema = z
  .object({
    userIds: someMembers,
    groupIds: z.array(id).max(100).default([]),
    roleId: z.guid('Choose a role.'),
    reason,
    ...scopeFields,
    ...windowFields,
  })
  .refine(({ userIds, groupIds }) => userIds.length + groupIds.length > 0, NOBODY_CHOSEN)
  .transform((input, issues) => ({ ...input, projects: toProjects(input, issues), window: toWindow(input, issues) }));

export const overrideSchema = z
  .object({
    userId: id,
    effect: z.enum(['allow', 'deny'], 'Choose allow or deny.'),
    permission: text(200).min(1, 'Choose a permission.'),
    reason: text(1000).min(1, 'Say why, for whoever reviews this later.'),
    ...scopeFields,
    ...windowFields,
  })
  .transform((input, issues) => ({ ...input, projects: toProjects(input, issues), window: toWindow(input, issues) }));

export const statusSchema = z.object({ id, status: z.enum(['active', 'suspended']), reason });
