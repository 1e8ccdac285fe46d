import 'server-only';
import { refresh } from 'next/cache';
import { unstable_rethrow } from 'next/navigation';
import type { z } from 'zod';
import type { Permission } from '@/lib/access/keys';
import type { Scope } from '@/lib/access/scope';
import { formValues, type ActionResult, type FormAction, type Success } from './action-result';
import { toAppError } from './errors';
import { requirePermission, requireStaff } from './guards';
import type { Context } from './workspace';

/** An action with no permission to check, such as signing in. It validates, runs, and never throws at the form. */
export function openAction<Input, Data = unknown>(
  schema: z.ZodType<Input>,
  run: (input: Input) => Promise<Success & Data>,
): FormAction<Data> {
  return async (raw) => {
    const input = schema.safeParse(raw instanceof FormData ? formValues(raw) : raw);
    if (!input.success) {
      const fields = input.error.issues.toReversed().map(({ path, message }) => [String(path[0] ?? ''), message]);
      return { ok: false, reason: 'invalid', fields: Object.fromEntries(fields) };
    }
    try {
      return { ok: true, ...(await run(input.data)) };
    } catch (thrown) {
      unstable_rethrow(thrown);
      const { reason, message, field } = toAppError(thrown);
      return field ? { ok: false, reason, fields: { [field]: message } } : { ok: false, reason, message, fields: {} };
    }
  };
}

/**
 * Zod, then `requirePermission`, then `run` as the user. A null permission lets any active staff member through.
 * A page binds the scope: `action.bind(null, scope)`.
 */
export function guardedAction<Input, Data = unknown>(
  permission: Permission | null,
  schema: z.ZodType<Input>,
  run: (context: Context, input: Input) => Promise<Success & Data>,
): (scope: Scope, input: unknown) => Promise<ActionResult<Data>> {
  return (scope, raw) =>
    openAction<Input, Data>(schema, async (input) => {
      const success = await run(await (permission ? requirePermission(scope, permission) : requireStaff(scope)), input);
      if (!success.next) refresh();
      return success;
    })(raw);
}
