'use server';

import { createBudget, updateBudget } from '@/lib/example/budgets/mutations';
import { budgetSchema, editBudgetSchema } from '@/lib/example/budgets/schema';
import { guardedAction } from '@/lib/server/action';

export const createBudgetAction = guardedAction('budgets.create', budgetSchema, async (context, input) => {
  await createBudget(context, input);
  return { message: 'Budget created.' };
});

export const updateBudgetAction = guardedAction('budgets.edit', editBudgetSchema, async (context, input) => {
  await updateBudget(context, input);
  return { message: 'Budget saved.' };
});
