import 'server-only';
import { z } from 'zod';
import { maybe } from '@/lib/server/fields';
import { pageArguments, pageOf, type ListQuery, type Page } from '@/lib/server/list';
import { parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';

const conflict = z.object({ id: z.string(), permission: z.string(), conflicting: z.string(), reason: maybe });
const aboutMember = z.object({
  conflict_id: z.string(),
  user_id: z.string(),
  member: maybe,
  project_id: maybe,
  project: maybe,
});
const exception = aboutMember.extend({
  id: z.string(),
  expires_at: z.string(),
  reason: z.string(),
  created_by: maybe,
  proposer: maybe,
  approver: maybe,
  approved_at: maybe,
});
const violation = aboutMember.extend({ starts_at: maybe, expires_at: maybe, excepted_until: maybe });
const duties = z.object({ conflicts: z.array(conflict), exceptions: z.array(exception) });

export type Conflict = z.infer<typeof conflict>;
export type DutyException = z.infer<typeof exception>;
export type Violation = z.infer<typeof violation>;

export const describePair = ({ permission, conflicting }: Conflict): string => `“${permission}” and “${conflicting}”`;

export async function getDuties({ supabase, organizationId }: Context): Promise<z.infer<typeof duties>> {
  return parsed(duties, await supabase.rpc('get_duties', { p_organization_id: organizationId }));
}

export async function listViolations(
  { supabase, organizationId }: Context,
  query: ListQuery,
): Promise<Page<Violation>> {
  const args = { p_organization_id: organizationId, ...pageArguments(query) };
  return parsed(pageOf(violation), await supabase.rpc('list_duty_violations', args));
}
