import 'server-only';
import { projectIdOf } from '@/lib/server/guards';
import { literalPattern, oneOf, pageOfTable, type ListQuery, type Page } from '@/lib/server/list';
import type { Context } from '@/lib/server/workspace';
import type { Tables } from '@/lib/supabase/database.generated';
import { BUDGET_STATUSES } from './schema';

export type Budget = Tables<'budgets'>;

export const BUDGET_SORTS = ['name', 'status', 'amount'] as const;

export function listBudgets(context: Context, query: ListQuery<(typeof BUDGET_SORTS)[number]>): Promise<Page<Budget>> {
  const select = context.supabase
    .from('budgets')
    .select('*', { count: 'exact' })
    .eq('project_id', projectIdOf(context));
  const status = oneOf(query.params.status, BUDGET_STATUSES);
  if (status) select.eq('status', status);
  if (query.search) select.filter('name', 'imatch', literalPattern(query.search));
  return pageOfTable(select, query);
}
