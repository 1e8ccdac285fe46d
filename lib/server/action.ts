import 'server-only';
import { refresh } from 'next/cache';
import { unstable_rethrow } from 'next/navigation';
import { z } from 'zod';
import type { Permission } from '@/lib/access/keys';
import type { Scope } from '@/lib/access/scope';
import { formValues, type ActionResult, type FormAction, type Success } from './action-result';
import { previewChange, saveChange, type Change } from './change';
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

const admit = (scope: Scope, permission: Permission | null): Promise<Context> =>
  permission ? requirePermission(scope, permission) : requireStaff(scope);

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
      const success = await run(await admit(scope, permission), input);
      if (!success.next) refresh();
      return success;
    })(raw);
}

const previewRequest = z.object({ isPreview: z.literal(true) });

/** A guardedAction that makes one Change. Asked by ChangePreview, it answers with the effect and saves nothing. */
export function changeAction<Input>(
  permission: Permission | null,
  schema: z.ZodType<Input>,
  describe: (input: Input, context: Context) => Change | Promise<Change>,
  success: (input: Input, context: Context) => Success,
): (scope: Scope, input: unknown) => Promise<ActionResult> {
  const save = guardedAction(permission, schema, async (context, input) => {
    await saveChange(context, await describe(input, context));
    return success(input, context);
  });
  return (scope, raw) =>
    previewRequest.safeParse(raw).success
      ? openAction(schema, async (input) => {
          const context = await admit(scope, permission);
          return { preview: await previewChange(context, await describe(input, context)) };
        })(raw)
      : save(scope, raw);
}
