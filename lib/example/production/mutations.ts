import 'server-only';
import { createHash } from 'node:crypto';
import type { z } from 'zod';
import type { Success } from '@/lib/server/action-result';
import { AppError } from '@/lib/server/errors';
import type { Context } from '@/lib/server/workspace';
import { saveRecord } from '../mutations';
import { getRecord } from '../queries';
import type { scriptSchema } from './schema';

export function digestOf(body: string): string {
  return createHash('sha256').update(body).digest('hex');
}

/** A script's text is one field, so a save over a newer text would lose all of a colleague's work. */
export async function saveScriptText(
  context: Context,
  { opened, ...input }: z.infer<typeof scriptSchema>,
): Promise<Success> {
  const stored = input.id && !input.untouched.includes('body') && (await getRecord(context, 'v_scripts', input.id));
  if (stored && digestOf(stored.body) !== opened) {
    throw new AppError(
      409,
      'stale_edit',
      'Someone else has changed this text since you opened it. Copy your changes, and reload the page.',
      'body',
    );
  }
  return saveRecord(context, 'scripts', input);
}
