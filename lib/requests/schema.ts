import { z } from 'zod';
import { id, optional, reason, text } from '@/lib/server/fields';

const minutes = z.coerce.number('Choose for how long.').pipe(z.int32().positive('Choose for how long.'));

export const requestSchema = z
  .object({
    what: z.enum(['role', 'permission']),
    roleId: optional(id),
    permission: optional(text(200)),
    projectId: optional(id),
    minutes,
    reason: text(1000).min(1, 'Say what you need it for.'),
  })
  .refine(({ what, roleId }) => what !== 'role' || roleId, { path: ['roleId'], message: 'Choose a role.' })
  .refine(({ what, permission }) => what !== 'permission' || permission, {
    path: ['permission'],
    message: 'Choose a permission.',
  });

export const approvalSchema = z.object({ id, minutes, reason });
export const refusalSchema = z.object({ id, reason: text(1000).min(1, 'Say why, for the member who asked.') });
