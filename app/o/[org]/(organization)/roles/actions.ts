'use server';

import { scopePath } from '@/lib/access/scope';
import { createRole, deleteRole, updateRole } from '@/lib/roles/mutations';
import { createRoleSchema, deleteRoleSchema, updateRoleSchema } from '@/lib/roles/schema';
import { guardedAction } from '@/lib/server/action';

export const createRoleAction = guardedAction('roles.manage', createRoleSchema, async (context, input) => {
  await createRole(context, input);
  return { message: 'Role created.', next: scopePath(context.scope, '/roles') };
});

export const updateRoleAction = guardedAction('roles.manage', updateRoleSchema, async (context, input) => {
  await updateRole(context, input);
  return { message: 'Role saved.', next: scopePath(context.scope, '/roles') };
});

export const deleteRoleAction = guardedAction('roles.manage', deleteRoleSchema, async (context, input) => {
  await deleteRole(context, input);
  return { message: 'Role deleted.' };
});

/** From the role's own page, which is gone afterwards. */
export const deleteRoleAndLeavePageAction = guardedAction('roles.manage', deleteRoleSchema, async (context, input) => {
  await deleteRole(context, input);
  return { message: 'Role deleted.', next: scopePath(context.scope, '/roles') };
});
