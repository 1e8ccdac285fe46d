import { z } from 'zod';
import { scopeFields, toProjects } from '@/lib/members/schema';
import { id, isEmailAddress, memberKind, optional, text } from '@/lib/server/fields';
import { toWindow, windowFields } from '@/lib/time/window-schema';
import { splitAddresses } from './addresses';

const emails = text(150_000).transform((pasted, issues) => {
  const addresses = splitAddresses(pasted);
  const wrong = addresses.find((each) => !isEmailAddress(each));
  if (wrong) issues.addIssue(`“${wrong.slice(0, 80)}” is not an email address.`);
  else if (addresses.length === 0) issues.addIssue('Enter at least one address.');
  else if (addresses.length > 500) issues.addIssue('Invite at most 500 at a time, or import a file of members.');
  return addresses;
});

export const inviteSchema = z
  .object({
    emails,
    kind: memberKind.default('staff'),
    organizationRoleId: optional(id),
    projectRoleId: optional(id),
    ...scopeFields,
    where: scopeFields.where.optional(),
    ...windowFields,
  })
  .transform((input, issues) => {
    const { expires_at } = toWindow(input, issues);
    const { organizationRoleId, projectRoleId } = input;
    const roles = [
      ...(organizationRoleId ? [{ role_id: organizationRoleId, project_id: null }] : []),
      ...(projectRoleId
        ? (toProjects(input, issues) ?? [null]).map((project_id) => ({ role_id: projectRoleId, project_id }))
        : []),
    ];
    if (expires_at && !organizationRoleId && !projectRoleId) {
      issues.addIssue({
        code: 'custom',
        path: ['endDate'],
        message: 'An end applies to roles. Choose a role, or leave it empty.',
      });
    }
    return { emails: input.emails, kind: input.kind, roles: roles.map((role) => ({ ...role, expires_at })) };
  });

export const tokenSchema = z.object({ token: text(200) });
