// Server actions for any of the example's tables: the tenth costs one line, as the first does.
import 'server-only';
import { z } from 'zod';
import type { Permission } from '@/lib/access/keys';
import { guardedAction } from '@/lib/server/action';
import type { Success } from '@/lib/server/action-result';
import { id } from '@/lib/server/fields';
import { changedRow, dataOf } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import { from, scopeColumns, type Source } from './queries';

type Action = ReturnType<typeof guardedAction>;

const explanations = { missing_reference: { message: 'Transactions still refer to this, so it cannot be deleted.' } };

interface RecordInput {
  id?: string;
  untouched?: string[];
}

/** An edit writes only the fields that its user changed. */
export async function saveRecord(
  context: Context,
  table: Source,
  { id: recordId, untouched = [], ...values }: RecordInput,
): Promise<Success> {
  if (!recordId) {
    dataOf(await from(context, table).insert({ ...values, ...scopeColumns(context) }));
    return { message: 'Added.' };
  }
  const changes = Object.entries(values).filter(
    ([column, value]) => value !== undefined && !untouched.includes(column),
  );
  if (changes.length === 0) return { message: 'Nothing was changed.' };
  changedRow(
    await from(context, table)
      .update(Object.fromEntries(changes))
      .match({ id: recordId, ...scopeColumns(context) })
      .select('id'),
  );
  return { message: 'Saved.' };
}

/** A null permission leaves it to the table's policies alone, for rows that any staff member may own. */
export function saveAction(permission: Permission | null, table: Source, schema: z.ZodType<RecordInput>): Action {
  return guardedAction(permission, schema, (context, input) => saveRecord(context, table, input));
}

export function deleteAction(permission: Permission, table: Source): Action {
  return guardedAction(permission, z.object({ id }), async (context, match) => {
    changedRow(
      await from(context, table)
        .delete()
        .match({ ...match, ...scopeColumns(context) })
        .select('id'),
      explanations,
    );
    return { message: 'Deleted.' };
  });
}
