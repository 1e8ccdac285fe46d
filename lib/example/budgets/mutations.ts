import 'server-only';
import type { z } from 'zod';
import { projectIdOf } from '@/lib/server/guards';
import { changedRow, dataOf } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { budgetSchema, editBudgetSchema } from './schema';

export async function createBudget(context: Context, input: z.infer<typeof budgetSchema>): Promise<void> {
  const row = { organization_id: context.organizationId, project_id: projectIdOf(context), ...input };
  dataOf(await context.supabase.from('budgets').insert(row));
}

export async function updateBudget(
  context: Context,
  { id, ...change }: z.infer<typeof editBudgetSchema>,
): Promise<void> {
  changedRow(
    await context.supabase
      .from('budgets')
      .update(change)
      .match({ id, project_id: projectIdOf(context) })
      .select('id'),
  );
}
