import { z } from 'zod';

const named = z.object({ id: z.string(), key: z.string(), name: z.string() });
const role = named.extend({ scope: z.enum(['organization', 'project']) });

/** What a file's cells can refer to, from `get_directory`. */
export const directorySchema = z
  .object({ time_zone: z.string(), roles: z.array(role), projects: z.array(named) })
  .transform(({ time_zone, ...lists }) => ({ timeZone: time_zone, ...lists }));

/** `key` is a role's key, or a project's slug. */
export type Named = z.infer<typeof named>;
export type NamedRole = z.infer<typeof role>;
export type Directory = z.infer<typeof directorySchema>;
