// The pieces that forms' schemas share. A form sends text, and an empty field sends ''.
import { z } from 'zod';

export const SLUG_PATTERN = /^[a-z0-9][a-z0-9_-]{0,79}$/;

/** Within a length, and with no character that Postgres refuses. */
export function storable(schema: z.ZodString, max: number): z.ZodString {
  return schema
    .max(max, `Use at most ${max.toLocaleString('en')} characters.`)
    .refine((value) => !/[\0\p{Cs}]/u.test(value), 'This contains a character that cannot be stored.');
}

export function text(max: number): z.ZodString {
  return storable(z.string('Fill this in.').trim(), max);
}

export function optional<Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> {
  return z.preprocess((value) => (value === '' ? undefined : value), schema.optional());
}

/** For a column that can be cleared: '' is null, and a field that the form does not have leaves it alone. */
export function clearable<Value>(schema: z.ZodType<Value>): z.ZodType<Value | null | undefined> {
  return z.preprocess((value) => (value === '' ? null : value), schema.nullish()).optional();
}

export const id = z.guid('Choose one from the list.');

export const name = text(200).min(1, 'Enter a name.');

export const slug = z
  .string('Enter a URL name.')
  .trim()
  .toLowerCase()
  .min(1, 'Enter a URL name.')
  .regex(SLUG_PATTERN, 'Use up to 80 letters, digits and hyphens, and start with a letter or digit.');

export const reason = optional(text(1000));

/** Names what an action is about, such as the assignment to remove or the review to close, and says why. */
export const targetSchema = z.object({ id, reason });
export type Target = z.infer<typeof targetSchema>;

const ADDRESS =
  /^[\p{L}\p{N}!#$%&'*+/=?^_`{|}~-]+(\.[\p{L}\p{N}!#$%&'*+/=?^_`{|}~-]+)*@([\p{L}\p{N}-]+\.)+[\p{L}\p{N}-]{2,}$/u;

/** One test for importing, inviting and signing up, so that the app invites no address that it would then refuse. */
export function isEmailAddress(text: string): boolean {
  return text.length <= 254 && ADDRESS.test(text);
}

/** A text column of a reply, which may be null. */
export const maybe = z.string().nullable();

export const memberKind = z.enum(['staff', 'customer', 'partner']);
