import { z } from 'zod';
import { isEmailAddress, name, optional } from '@/lib/server/fields';
import { safeReturnPath } from './return-path';

const email = z
  .string('Enter your email address.')
  .trim()
  .toLowerCase()
  .refine(isEmailAddress, 'Enter a valid email address.');
const next = z.unknown().optional().transform(safeReturnPath);

// bcrypt reads no further than 72 bytes.
const newPassword = z
  .string('Enter a password.')
  .min(8, 'Use at least 8 characters.')
  .refine((password) => new TextEncoder().encode(password).length <= 72, 'Use a shorter password: at most 72 bytes.');

export const signInSchema = z.object({ email, password: z.string().min(1, 'Enter your password.'), next });
export const demoSignInSchema = z.object({ email, next });
export const signUpSchema = z.object({ name, email, password: newPassword, next });
export const emailSchema = z.object({ email, next });
export const passwordSchema = z.object({ password: newPassword });

/** Our mail templates send a token hash. Supabase's default ones send a code, which works in the same browser only. */
export const confirmSchema = z.object({
  token_hash: optional(z.string()),
  code: optional(z.string()),
  type: z.enum(['signup', 'recovery', 'email', 'invite', 'magiclink', 'email_change']).catch('signup'),
});

export const accountNameSchema = z.object({ name });

export const passwordChangeSchema = passwordSchema
  .extend({ current: z.string('Enter your current password.').min(1, 'Enter your current password.') })
  .refine(({ current, password }) => current !== password, {
    path: ['password'],
    error: 'Choose a password other than your current one.',
  });
