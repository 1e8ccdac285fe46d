// Turns the Data API's replies into values or AppErrors.
import type { PostgrestError } from '@supabase/supabase-js';
import type { z } from 'zod';
import { AppError, signedOut, unavailable, type ErrorStatus } from './errors';

export interface Reply<Data> {
  data: Data | null;
  error: Pick<PostgrestError, 'code' | 'message' | 'details'> | null;
  status: number;
}

/** How a caller wants refusals shown, by reason: at which field, and perhaps in other words. */
export type Explanations = Record<string, { field?: string; message?: string }>;

const BY_CODE: Record<string, [ErrorStatus, reason: string, message: string]> = {
  '42501': [403, 'not_permitted', 'You do not have permission to do this. An admin can help.'],
  '22023': [400, 'invalid', 'A value is not valid.'],
  '23514': [400, 'invalid', 'A value is outside what is allowed.'],
  '23503': [409, 'missing_reference', 'Something that this refers to no longer exists. Reload the page.'],
  '23505': [409, 'duplicate', 'This exists already.'],
  '57014': [503, 'timed_out', 'This took too long, so nothing was changed. Try again, or with less at once.'],
  PT409: [409, 'conflict', 'Someone else changed this first. Reload the page.'],
};

function toError({ error, status }: Reply<unknown>, explanations: Explanations): Error {
  const known = BY_CODE[error?.code ?? ''];
  if (!error || !known) {
    if (status === 401) return signedOut();
    return status === 0 || status > 500
      ? unavailable(error)
      : new Error(`The Data API failed: ${JSON.stringify(error)}`);
  }
  // Only the engine's own errors carry a reason, and only their messages are written for people.
  const [reason, message] = /^[a-z_]+$/.test(error.details ?? '')
    ? [error.details, error.message]
    : [known[1], known[2]];
  const explanation = explanations[reason];
  return new AppError(known[0], reason, explanation?.message ?? message, explanation?.field);
}

export function dataOf<Data>(reply: Reply<Data>, explanations: Explanations = {}): Data {
  if (reply.error) throw toError(reply, explanations);
  return reply.data as Data;
}

/** For an RPC that returns jsonb, whose shape the generated types do not know. */
export function parsed<Value>(schema: z.ZodType<Value>, reply: Reply<unknown>): Value {
  return schema.parse(dataOf(reply));
}

/** As `parsed`, but null where the caller lacks the permission, for a page that says so in its own place. */
export function parsedIfPermitted<Value>(schema: z.ZodType<Value>, reply: Reply<unknown>): Value | null {
  return reply.error?.details === 'missing_permission' ? null : parsed(schema, reply);
}

/** For an update or delete with `.select()`. Row-level security skips rows silently, so no row is a failure. */
export function changedRow<Row>(reply: Reply<Row[]>, explanations: Explanations = {}): Row {
  const [row] = dataOf(reply, explanations);
  if (row) return row;
  throw new AppError(409, 'no_change', 'Nothing was changed: it no longer exists, or you may not change it.');
}
