import { z } from 'zod';
import { clearable, id, name } from '@/lib/server/fields';
import { email, record, short } from '../fields';

export const ENTITY_KINDS = ['person', 'vendor'] as const;

export const entitySchema = record.extend({
  name,
  kind: z.enum(ENTITY_KINDS, 'Choose a kind.'),
  email,
  phone: short,
  iban: short,
  account_number: short,
  swift: short,
  bank_name: short,
  partner_id: clearable(id),
});

export const contactSchema = record.extend({ name, company: short, email, phone: short });
export const publishSchema = z.object({ id, is_public: z.stringbool() });
