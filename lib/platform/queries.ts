import 'server-only';
import { z } from 'zod';
import { AppError } from '@/lib/server/errors';
import { listArguments, oneOf, pageOf, type ListQuery, type Page } from '@/lib/server/list';
import { dataOf, parsed } from '@/lib/server/replies';
import { requireUser } from '@/lib/server/session';
import { getSupabase } from '@/lib/supabase/server';

const organization = z.object({
  id: z.string(),
  slug: z.string(),
  name: z.string(),
  created_at: z.string(),
  suspended_at: z.string().nullable(),
  members: z.number(),
  projects: z.number(),
});

export type Organization = z.infer<typeof organization>;

export const ORGANIZATION_SORTS = ['name', 'members', 'projects', 'created'] as const;

export async function isOperator(): Promise<boolean> {
  return dataOf(await (await getSupabase()).rpc('is_platform_admin'));
}

export async function requireOperator(): Promise<void> {
  await requireUser();
  if (!(await isOperator()))
    throw new AppError(403, 'not_operator', 'Only an operator of this installation can do this.');
}

/** The filter is the parameter `status`. */
export async function listOrganizations(
  query: ListQuery<(typeof ORGANIZATION_SORTS)[number]>,
): Promise<Page<Organization>> {
  const status = oneOf(query.params.status, ['active', 'suspended']);
  const p_suspended = status && status === 'suspended';
  return parsed(
    pageOf(organization),
    await (await getSupabase()).rpc('list_organizations', { ...listArguments(query), p_sort: query.sort, p_suspended }),
  );
}
