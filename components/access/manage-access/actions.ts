'use server';

import type { Scope } from '@/lib/access/scope';
import { sensitivityKey } from '@/lib/access/sensitivity';
import { setRecordAccess } from '@/lib/sensitivity/mutations';
import { ruleSchema } from '@/lib/sensitivity/schema';
import { guardedAction } from '@/lib/server/action';
import type { ActionResult } from '@/lib/server/action-result';

export async function setRecordAccessAction(scope: Scope, raw: unknown): Promise<ActionResult> {
  return guardedAction(sensitivityKey(scope, 'mark'), ruleSchema, async (context, input) => {
    await setRecordAccess(context, input);
    return { message: 'Access saved.' };
  })(scope, raw);
}
