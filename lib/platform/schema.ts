import { z } from 'zod';
import { id, text } from '@/lib/server/fields';

export const suspensionSchema = z.object({ id, suspended: z.stringbool(), reason: text(1000).min(1, 'Say why.') });
