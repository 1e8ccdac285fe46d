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
import { assignSchema, overrideSchema, statusSchema } from '@/lib/members/schema';
import { changeAction } from '@/lib/server/action';
import { targetSchema } from '@/lib/server/fields';

export const assignRoleAction = changeAction('members.manage', assignSchema, assignRole, () => ({
  message: 'Role assigned.',
}));

export const removeAssignmentAction = changeAction('members.manage', targetSchema, removeAssignment, () => ({
  message: 'Role removed.',
}));

export const setOverrideAction = changeAction('overrides.manage', overrideSchema, setOverride, () => ({
  message: 'Override set.',
}));

export const liftOverrideAction = changeAction('overrides.manage', targetSchema, liftOverride, () => ({
  message: 'Override lifted.',
}));

export const setStatusAction = changeAction('members.manage', statusSchema, setMemberStatus, ({ status }) => ({
  message: status === 'active' ? 'Member restored.' : 'Member suspended.',
}));

export const removeMemberAction = changeAction('members.manage', targetSchema, removeMember, () => ({
  message: 'Member removed.',
}));

/** From the member's own page, which is gone afterwards. */
export const removeMemberAndLeavePageAction = changeAction(
  'members.manage',
  targetSchema,
  removeMember,
  (_, { scope }) => ({
    message: 'Member removed.',
    next: scopePath(scope, '/members'),
  }),
);
