'use server';

import { scopePath } from '@/lib/access/scope';
import { createRole, deleteRole, updateRole } from '@/lib/roles/mutations';
import { createRoleSchema, deleteRoleSchema, updateRoleSchema } from '@/lib/roles/schema';
import { changeAction } from '@/lib/server/action';
import type { Context } from '@/lib/server/workspace';

const backToList =
  (message: string) =>
  (_: unknown, { scope }: Context) => ({ message, next: scopePath(scope, '/roles') });

export const createRoleAction = changeAction('roles.manage', createRoleSchema, createRole, backToList('Role created.'));

export const updateRoleAction = changeAction('roles.manage', updateRoleSchema, updateRole, backToList('Role saved.'));

export const deleteRoleAction = changeAction('roles.manage', deleteRoleSchema, deleteRole, () => ({
  message: 'Role deleted.',
}));

/** From the role's own page, which is gone afterwards. */
export const deleteRoleAndLeavePageAction = changeAction(
  'roles.manage',
  deleteRoleSchema,
  deleteRole,
  backToList('Role deleted.'),
);
