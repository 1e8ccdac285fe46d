import type { ReactNode } from 'react';
import { ChoiceField, Pair } from '@/components/example/choices';
import { RecordForm } from '@/components/example/record-editing';
import { TextareaField, TextField } from '@/components/form/fields';
import { BUDGET_STATUSES } from '@/lib/example/budgets/schema';
import { CURRENCIES } from '@/lib/example/format';
import type { Rows } from '@/lib/example/queries';
import type { Context } from '@/lib/server/workspace';
import { createBudget, updateBudget } from '../actions';

export function BudgetForm({ context, budget }: { context: Context; budget?: Rows['budget_list'] }): ReactNode {
  return (
    <RecordForm
      context={context}
      action={budget ? updateBudget : createBudget}
      record={budget}
      noun="budget"
      description="Its total is the sum of its lines, in a currency that stays fixed."
    >
      <TextField name="name" label="Name" defaultValue={budget?.name} />
      <Pair>
        <ChoiceField name="status" values={BUDGET_STATUSES} current={budget?.status} />
        {!budget && <ChoiceField name="currency" values={CURRENCIES} />}
      </Pair>
      <TextareaField name="notes" label="Notes (optional)" defaultValue={budget?.notes ?? ''} />
    </RecordForm>
  );
}
