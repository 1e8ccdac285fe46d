import { z } from 'zod';
import { name, slug } from '@/lib/server/fields';

export const organizationSchema = z.object({ name, slug });
