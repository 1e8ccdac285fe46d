import { z } from 'zod';
import { NOBODY_CHOSEN, someMembers } from '@/lib/members/schema';
import { id, name, optional, reason, text } from '@/lib/server/fields';

export const groupSchema = z.object({ id: optional(id), name, description: text(1000).default('') });

export const addMembersSchema = z
  .object({ id, userIds: someMembers, reason })
  .refine(({ userIds }) => userIds.length > 0, NOBODY_CHOSEN);

export const removeMemberSchema = z.object({ id, userId: id, reason });
