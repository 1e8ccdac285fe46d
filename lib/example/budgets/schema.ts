import { z } from 'zod';
import { clearable, id, name, text } from '@/lib/server/fields';
import { amount, currency, day, record } from '../fields';

export const BUDGET_STATUSES = ['draft', 'active', 'closed'] as const;
export const INVOICE_STATUSES = ['open', 'paid', 'void'] as const;

export const budgetSchema = record.extend({
  name,
  status: z.enum(BUDGET_STATUSES, 'Choose a status.'),
  currency: currency.optional(),
  notes: clearable(text(1000)),
});

export const lineSchema = record.extend({
  budget_id: z.guid('Choose a budget.'),
  name,
  amount,
  assignee_id: clearable(id),
});

export const dropLineSchema = z.object({ id, is_dropped: z.stringbool() });

export const invoiceSchema = record.extend({
  name,
  amount,
  currency,
  due_on: clearable(day),
  status: z.enum(INVOICE_STATUSES, 'Choose a status.'),
  customer_id: clearable(id),
});
