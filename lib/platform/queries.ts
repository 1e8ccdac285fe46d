import 'server-only';
import { z } from 'zod';
import { AppError } from '@/lib/server/errors';
import { listArguments, oneOf, pageOf, type ListQuery, type Page } from '@/lib/server/list';
import { dataOf, parsed } from '@/lib/server/replies';
import { requireUser } from '@/lib/server/session';
import { getSupabase } from '@/lib/supabase/server';

const tenant = z.object({
  id: z.string(),
  slug: z.string(),
  name: z.string(),
  created_at: z.string(),
  suspended_at: z.string().nullable(),
  members: z.number(),
  projects: z.number(),
});

export type Tenant = z.infer<typeof tenant>;

export const TENANT_SORTS = ['name', 'members', 'projects', 'created'] as const;

export async function isOperator(): Promise<boolean> {
  return dataOf(await (await getSupabase()).rpc('is_platform_admin'));
}

export async function requireOperator(): Promise<void> {
  await requireUser();
  if (!(await isOperator()))
    throw new AppError(403, 'not_operator', 'Only an operator of this installation can do this.');
}

/** The filter is the parameter `status`. */
export async function listTenants(query: ListQuery<(typeof TENANT_SORTS)[number]>): Promise<Page<Tenant>> {
  const status = oneOf(query.params.status, ['active', 'suspended']);
  const p_suspended = status && status === 'suspended';
  return parsed(
    pageOf(tenant),
    await (await getSupabase()).rpc('list_organizations', { ...listArguments(query), p_sort: query.sort, p_suspended }),
  );
}
