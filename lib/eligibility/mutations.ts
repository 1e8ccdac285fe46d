import 'server-only';
import type { z } from 'zod';
import type { Change } from '@/lib/server/change';
import type { Target } from '@/lib/server/fields';
import { dataOf } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { activationSchema, eligibilitySchema } from './schema';

export async function makeEligible(
  { supabase, organizationId }: Context,
  input: z.infer<typeof eligibilitySchema>,
): Promise<void> {
  const shared = {
    organization_id: organizationId,
    user_id: input.userId,
    role_id: input.roleId,
    max_hours: input.maxHours,
    expires_at: input.window.expires_at,
    reason: input.reason ?? null,
  };
  dataOf(
    await supabase
      .from('role_eligibilities')
      .insert((input.projects ?? [null]).map((project_id) => ({ ...shared, project_id }))),
    {
      duplicate: { field: 'roleId', message: 'They are already eligible for this role there.' },
    },
  );
}

export const removeEligibility = ({ id, reason }: Target): Change => ({
  name: 'remove_eligibility',
  args: { p_eligibility_id: id, p_reason: reason },
});

export const activateRole = ({ id, hours, reason }: z.infer<typeof activationSchema>): Change => ({
  name: 'activate_role',
  args: { p_eligibility_id: id, p_hours: hours, p_reason: reason },
  explanations: { too_long: { field: 'hours' } },
});

export const deactivateRole = ({ id }: Target): Change => ({
  name: 'deactivate_role',
  args: { p_eligibility_id: id },
});
