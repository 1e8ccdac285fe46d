import { z } from 'zod';
import { text } from '@/lib/server/fields';

/** Each item sends its key and its label, in order. Those that are switched on send their key again, as `shown`. */
export const menuSchema = z
  .object({
    version: text(64),
    keys: z.array(text(200)),
    labels: z.array(text(200)),
    shown: z.array(z.string()).default([]),
  })
  .transform(({ version, keys, labels, shown }) => ({
    version,
    items: keys.map((key, index) => ({ key, label: labels[index] || null, is_hidden: !shown.includes(key) })),
  }));
