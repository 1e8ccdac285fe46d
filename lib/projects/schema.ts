import { z } from 'zod';
import { name, slug } from '@/lib/server/fields';

export const projectSchema = z.object({ name, slug });
export const archiveSchema = z.object({ archived: z.stringbool() });
export const deleteProjectSchema = z.object({ confirmation: z.string().trim() });
