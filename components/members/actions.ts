'use server';

import { scopePath } from '@/lib/access/scope';
import {
  assignRole,
  liftOverride,
  removeAssignment,
  removeMember,
  setMemberStatus,
  setOverride,
} from '@/lib/members/mutations';
import { assignSchema, overrideSchema, removalSchema, statusSchema } from '@/lib/members/schema';
import { guardedAction } from '@/lib/server/action';

export const assignRoleAction = guardedAction('members.manage', assignSchema, async (context, input) => {
  await assignRole(context, input);
  return { message: 'Role assigned.' };
});

export const removeAssignmentAction = guardedAction('members.manage', removalSchema, async (context, input) => {
  await removeAssignment(context, input);
  return { message: 'Role removed.' };
});

export const setOverrideAction = guardedAction('overrides.manage', overrideSchema, async (context, input) => {
  await setOverride(context, input);
  return { message: 'Override set.' };
});

export const liftOverrideAction = guardedAction('overrides.manage', removalSchema, async (context, input) => {
  await liftOverride(context, input);
  return { message: 'Override lifted.' };
});

export const setStatusAction = guardedAction('members.manage', statusSchema, async (context, input) => {
  await setMemberStatus(context, input);
  return { message: input.status === 'active' ? 'Member restored.' : 'Member suspended.' };
});

export const removeMemberAction = guardedAction('members.manage', removalSchema, async (context, input) => {
  await removeMember(context, input);
  return { message: 'Member removed.' };
});

/** From the member's own page, which is gone afterwards. */
export const removeMemberAndLeavePageAction = guardedAction('members.manage', removalSchema, async (context, input) => {
  await removeMember(context, input);
  return { message: 'Member removed.', next: scopePath(context.scope, '/members') };
});
