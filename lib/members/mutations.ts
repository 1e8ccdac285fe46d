import 'server-only';
import type { z } from 'zod';
import type { Change } from '@/lib/server/change';
import type { Target } from '@/lib/server/fields';
import type { TimeWindow } from '@/lib/time/window-schema';
import type { assignSchema, overrideSchema, statusSchema } from './schema';

const whereAndWhen = (input: { projects: string[] | undefined; window: TimeWindow; reason?: string }) => ({
  p_project_ids: input.projects,
  p_starts_at: input.window.starts_at ?? undefined,
  p_expires_at: input.window.expires_at ?? undefined,
  p_reason: input.reason,
});

export const assignRole = (input: z.infer<typeof assignSchema>): Change => ({
  name: 'assign_role',
  args: { p_role_id: input.roleId, p_user_ids: input.userIds, p_group_ids: input.groupIds, ...whereAndWhen(input) },
  explanations: {
    duplicate: { field: 'roleId', message: 'This role is already assigned there, for the same period.' },
  },
});

export const setOverride = (input: z.infer<typeof overrideSchema>): Change => ({
  name: 'set_override',
  args: { p_user_id: input.userId, p_permission: input.permission, p_effect: input.effect, ...whereAndWhen(input) },
  explanations: {
    duplicate: { field: 'permission', message: 'This override is already set there, for the same period.' },
  },
});

export const setMemberStatus = ({ id, status, reason }: z.infer<typeof statusSchema>): Change => ({
  name: 'set_member_status',
  args: { p_user_id: id, p_status: status, p_reason: reason },
});

export const removeMember = ({ id, reason }: Target): Change => ({
  name: 'remove_member',
  args: { p_user_id: id, p_reason: reason },
});

export const removeAssignment = ({ id, reason }: Target): Change => ({
  name: 'remove_assignment',
  args: { p_assignment_id: id, p_reason: reason },
});

export const liftOverride = ({ id, reason }: Target): Change => ({
  name: 'lift_override',
  args: { p_override_id: id, p_reason: reason },
});
