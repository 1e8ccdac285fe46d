import 'server-only';
import type { z } from 'zod';
import type { Change } from '@/lib/server/change';
import { dataOf } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { approvalSchema, refusalSchema, requestSchema } from './schema';

export async function askForAccess(
  { supabase, organizationId }: Context,
  input: z.infer<typeof requestSchema>,
): Promise<void> {
  const { what, roleId, permission, projectId, minutes, reason } = input;
  const wanted = what === 'role' ? { role_id: roleId } : { permission_key: permission };
  dataOf(
    await supabase
      .from('access_requests')
      .insert({ organization_id: organizationId, project_id: projectId, minutes, reason, ...wanted }),
  );
}

export const approveRequest = ({ id, minutes, reason }: z.infer<typeof approvalSchema>): Change => ({
  name: 'approve_request',
  args: { p_request_id: id, p_minutes: minutes, p_note: reason },
});

export const refuseRequest = ({ id, reason }: z.infer<typeof refusalSchema>): Change => ({
  name: 'refuse_request',
  args: { p_request_id: id, p_note: reason },
});

export const withdrawRequest = ({ id }: { id: string }): Change => ({
  name: 'withdraw_request',
  args: { p_request_id: id },
});
