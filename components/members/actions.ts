'use server';

import { scopePath } from '@/lib/access/scope';
import {
  assignRole,
  liftOverride,
  removeAssignment,
  removeMember,
  setMemberStatus,
  setOverride,
} from '@/lib/members/changes';
import { assignSchema, overrideSchema, removalSchema, statusSchema } from '@/lib/members/schema';
import { changeAction } from '@/lib/server/action';

export const assignRoleAction = changeAction('members.manage', assignSchema, assignRole, () => ({
  message: 'Role assigned.',
}));

export const removeAssignmentAction = changeAction('members.manage', removalSchema, removeAssignment, () => ({
  message: 'Role removed.',
}));

export const setOverrideAction = changeAction('overrides.manage', overrideSchema, setOverride, () => ({
  message: 'Override set.',
}));

export const liftOverrideAction = changeAction('overrides.manage', removalSchema, liftOverride, () => ({
  message: 'Override lifted.',
}));

export const setStatusAction = changeAction('members.manage', statusSchema, setMemberStatus, ({ status }) => ({
  message: status === 'active' ? 'Member restored.' : 'Member suspended.',
}));

export const removeMemberAction = changeAction('members.manage', removalSchema, removeMember, () => ({
  message: 'Member removed.',
}));

/** From the member's own page, which is gone afterwards. */
export const removeMemberAndLeavePageAction = changeAction(
  'members.manage',
  removalSchema,
  removeMember,
  (_, { scope }) => ({
    message: 'Member removed.',
    next: scopePath(scope, '/members'),
  }),
);
