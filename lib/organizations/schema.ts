import { z } from 'zod';
import { id, name, reason, slug, text } from '@/lib/server/fields';
import { isTimeZone } from '@/lib/time/zones';

export const organizationSchema = z.object({ name, slug });
export const settingsSchema = organizationSchema.extend({
  time_zone: text(100).refine(isTimeZone, 'Choose one from the list.'),
  untouched: z.array(z.string()).default([]),
});
export const transferSchema = z.object({ userId: id });
export const deleteOrganizationSchema = z.object({ confirmation: z.string().trim() });
export const leaveSchema = z.object({ organizationId: id, reason });
