// Shared by the app and the CLI.
import { z } from 'zod';

const optionalText = z.string().nullish();

const step = z.object({
  kind: z.enum(['group', 'role', 'base_role', 'permission', 'allow', 'deny', 'delegation']),
  id: z.string(),
  label: z.string(),
});

export const reason = z.object({
  kind: z.enum([
    'role',
    'allow',
    'deny',
    'delegation',
    'suspended',
    'portal',
    'not_member',
    'no_grant',
    'unknown_permission',
  ]),
  state: z.enum(['in_force', 'overruled', 'unbacked', 'not_started', 'ended', 'elsewhere']),
  text: z.string(),
  chain: z.array(step),
  id: optionalText,
  project_id: optionalText,
  project: optionalText,
  starts_at: optionalText,
  expires_at: optionalText,
  set_by: optionalText,
  reason: optionalText,
});

export const explanation = z.object({ allowed: z.boolean(), reasons: z.array(reason) });

export type Step = z.infer<typeof step>;
export type Reason = z.infer<typeof reason>;
export type Explanation = z.infer<typeof explanation>;

/** What a step of a chain is, given the steps before it. */
export function captionOf({ chain, kind }: Reason, position: number): string {
  const previous = chain[position - 1];
  if (previous?.kind === 'permission') return kind === 'deny' ? 'Needed for' : 'Implies';
  const captions = {
    group: 'Group',
    role: 'Role',
    base_role: 'Base role',
    permission: 'Permission',
    allow: 'Override',
    deny: 'Override',
    delegation: 'Lent by a colleague',
  };
  return captions[chain[position]?.kind ?? 'permission'];
}
