// The pieces that the example's forms share.
import { z } from 'zod';
import { clearable, id, isEmailAddress, optional, text } from '@/lib/server/fields';

/** With an id, a form edits that record. Without one, it adds a record. */
export const record = z.object({ id: optional(id), untouched: z.array(z.string()).default([]) });

export const short = clearable(text(200));
export const email = clearable(text(254).refine(isEmailAddress, 'Enter a valid email address.'));
export const day = z.iso
  .date('Enter a date.')
  .refine((date) => date >= '1900' && date < '9999', 'Enter a likelier year.');
export const currency = z.string('Choose a currency.').regex(/^[A-Z]{3}$/, 'Choose a currency.');

// "1.234" is a thousand in some countries and one in others, so it is refused, not guessed.
export const amount = z
  .string('Enter an amount.')
  .trim()
  .regex(/^(\d{1,12}|\d{1,3}(,\d{3}){1,3})(\.\d{1,2})?$/, 'Enter an amount such as 12500 or 12,500.50.')
  .transform((digits) => Number(digits.replaceAll(',', '')));
