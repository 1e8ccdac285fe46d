import { z } from 'zod';
import { scopeFields, toProjects } from '@/lib/members/schema';
import { id, reason, text } from '@/lib/server/fields';
import { toWindow, windowFields } from '@/lib/time/window-schema';

const range = 'Enter a whole number from 1 to 24.';
const hours = z.coerce.number(range).int(range).min(1, range).max(24, range);

export const eligibilitySchema = z
  .object({ userId: id, roleId: z.guid('Choose a role.'), maxHours: hours, reason, ...scopeFields, ...windowFields })
  .transform((input, issues) => ({ ...input, projects: toProjects(input, issues), window: toWindow(input, issues) }));

export const activationSchema = z.object({ id, hours, reason: text(1000).min(1, 'Say what you need it for.') });
