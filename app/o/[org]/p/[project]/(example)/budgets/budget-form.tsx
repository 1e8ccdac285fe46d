import type { ReactNode } from 'react';
import { DialogForm } from '@/components/form/dialog-form';
import { SelectField, TextareaField, TextField } from '@/components/form/fields';
import type { Scope } from '@/lib/access/scope';
import type { Budget } from '@/lib/example/budgets/queries';
import { CURRENCIES } from '@/lib/example/budgets/schema';
import { createBudgetAction, updateBudgetAction } from './actions';

export const STATUS_OPTIONS = [
  { value: 'draft', label: 'Draft' },
  { value: 'active', label: 'Active' },
  { value: 'closed', label: 'Closed' },
];

export function BudgetForm({ scope, budget }: { scope: Scope; budget?: Budget }): ReactNode {
  return (
    <DialogForm
      action={(budget ? updateBudgetAction : createBudgetAction).bind(null, scope)}
      values={budget && { id: budget.id }}
      title={budget ? `Edit ${budget.name}` : 'New budget'}
      description="Everyone who may see this project’s budgets will see it."
      submit={budget ? 'Save budget' : 'Create budget'}
    >
      <TextField name="name" label="Name" defaultValue={budget?.name} />
      <div className="grid grid-cols-[2fr_1fr] gap-3">
        <TextField name="amount" label="Amount" inputMode="decimal" defaultValue={budget?.amount} />
        <SelectField name="currency" label="Currency" defaultValue={budget?.currency}>
          {[...new Set([...CURRENCIES, budget?.currency ?? 'USD'])].map((currency) => (
            <option key={currency}>{currency}</option>
          ))}
        </SelectField>
      </div>
      <SelectField name="status" label="Status" defaultValue={budget?.status}>
        {STATUS_OPTIONS.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </SelectField>
      <TextareaField name="notes" label="Notes (optional)" defaultValue={budget?.notes} />
    </DialogForm>
  );
}
