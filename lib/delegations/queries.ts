import 'server-only';
import { z } from 'zod';
import { grant } from '@/lib/members/queries';
import { getCatalog, type CatalogPermission } from '@/lib/roles/queries';
import { listArguments, pageOf, type ListQuery, type Page } from '@/lib/server/list';
import { dataOf, parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';

const delegation = grant.extend({
  permission_key: z.string(),
  permission: z.string(),
  delegator_id: z.string(),
  delegate_id: z.string(),
  delegator: z.string().nullable(),
  delegate: z.string().nullable(),
});

export type Delegation = z.infer<typeof delegation>;

/** The filters are the parameters `whose` (lent, borrowed) and `show` (ended). */
export async function listDelegations(
  { supabase, organizationId, workspace }: Context,
  query: ListQuery,
): Promise<Page<Delegation>> {
  const { whose, show } = query.params;
  const reply = await supabase.rpc('list_delegations', {
    p_organization_id: organizationId,
    p_ended: show === 'ended',
    p_delegator_id: whose === 'lent' ? workspace.user.id : undefined,
    p_delegate_id: whose === 'borrowed' ? workspace.user.id : undefined,
    ...listArguments(query),
  });
  return parsed(pageOf(delegation), reply);
}

export async function listLendable(context: Context): Promise<CatalogPermission[]> {
  const args = { p_organization_id: context.organizationId, p_project_id: context.projectId };
  const [catalog, reply] = await Promise.all([
    getCatalog(context),
    context.supabase.rpc('get_lendable_permissions', args),
  ]);
  const lendable = new Set(dataOf(reply));
  return catalog.filter(({ key }) => lendable.has(key));
}
