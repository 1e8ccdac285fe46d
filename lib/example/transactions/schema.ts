import { z } from 'zod';
import { clearable, id, name, reason, text } from '@/lib/server/fields';
import { amount, record } from '../fields';

export const TRANSACTION_STATUSES = [
  'draft',
  'pending',
  'held',
  'approved',
  'rejected',
  'paid',
  'reversed',
  'cancelled',
] as const;
export const MAX_ATTACHMENT_BYTES = 5 * 1024 * 1024;

export const transactionSchema = record.extend({
  name,
  amount,
  budget_line_id: z.guid('Choose a budget line.'),
  engagement_id: clearable(id),
});

/** `id` names the transaction or, for a decision, its step. */
export const stepSchema = z.object({ id, key: text(200).min(1), reason, reference: text(200).optional() });

export const attachmentSchema = z.object({
  id,
  file: z
    .file('Choose a file.')
    .min(1, 'Choose a file that is not empty.')
    .max(MAX_ATTACHMENT_BYTES, 'An attachment can be at most 5 MB.')
    .refine((file) => name.safeParse(file.name).success, 'Give the file a name of at most 200 characters.'),
});

const position = 'Enter a whole number from 1 to 100.';
const someone = 'Choose at least one approver.';

export const tierSchema = record.extend({
  name,
  position: z.coerce.number(position).int(position).min(1, position).max(100, position),
  approver_ids: z.array(id, someone).min(1, someone).max(100, 'Choose at most 100 approvers.'),
});

export const policySchema = z.object({ holds_unroutable: z.stringbool().default(false) });
