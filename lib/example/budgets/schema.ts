import { z } from 'zod';
import { id, name, text } from '@/lib/server/fields';

export const BUDGET_STATUSES = ['draft', 'active', 'closed'] as const;
export const CURRENCIES = ['USD', 'EUR', 'GBP', 'CAD', 'AUD'] as const;

// "1.234" is a thousand in some countries and one in others, so it is refused, not guessed.
const amount = z
  .string('Enter an amount.')
  .trim()
  .regex(/^(\d{1,12}|\d{1,3}(,\d{3}){1,3})(\.\d{1,2})?$/, 'Enter an amount such as 12500 or 12,500.50.')
  .transform((digits) => Number(digits.replaceAll(',', '')));

export const budgetSchema = z.object({
  name,
  status: z.enum(BUDGET_STATUSES, 'Choose a status.'),
  amount,
  currency: z.string('Choose a currency.').regex(/^[A-Z]{3}$/, 'Choose a currency.'),
  notes: text(1000).default(''),
});

export const editBudgetSchema = budgetSchema.extend({ id });
