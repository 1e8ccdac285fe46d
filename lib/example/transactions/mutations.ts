import 'server-only';
import type { z } from 'zod';
import type { Success } from '@/lib/server/action-result';
import { dataOf, type Reply } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { Supabase } from '@/lib/supabase/client';
import type { attachmentSchema, policySchema, stepSchema } from './schema';

type StepInput = z.infer<typeof stepSchema>;

const onTransaction = ({ id, key }: StepInput) => ({ p_transaction_id: id, p_idempotency_key: key });
const onStep = ({ id, key }: StepInput) => ({ p_approval_id: id, p_idempotency_key: key });

const STEPS = {
  submit: (db, input) => db.rpc('submit_transaction', onTransaction(input)),
  reroute: (db, input) => db.rpc('reroute_transaction', onTransaction(input)),
  cancel: (db, input) => db.rpc('cancel_transaction', onTransaction(input)),
  approve: (db, input) => db.rpc('approve_step', { ...onStep(input), p_reason: input.reason }),
  reject: (db, input) => db.rpc('reject_step', { ...onStep(input), p_reason: input.reason ?? '' }),
  release: (db, input) => db.rpc('release_transaction', { ...onTransaction(input), p_reason: input.reason ?? '' }),
  pay: (db, input) => db.rpc('pay_transaction', { ...onTransaction(input), p_reference: input.reference || undefined }),
  reverse: (db, input) => db.rpc('reverse_transaction', { ...onTransaction(input), p_reason: input.reason ?? '' }),
} satisfies Record<string, (db: Supabase, input: StepInput) => PromiseLike<Reply<string>>>;

export type Step = keyof typeof STEPS;

export function takeStep(step: Step): (context: Context, input: StepInput) => Promise<Success> {
  return async ({ supabase }, input) => {
    const status = dataOf(await STEPS[step](supabase, input), { reason_required: { field: 'reason' } });
    return { message: `The transaction is ${status === 'pending' ? 'waiting for approval' : status}.` };
  };
}

export async function addAttachment(
  { supabase }: Context,
  { id, file }: z.infer<typeof attachmentSchema>,
): Promise<Success> {
  const base64 = Buffer.from(await file.arrayBuffer()).toString('base64');
  dataOf(await supabase.rpc('add_attachment', { p_transaction_id: id, p_name: file.name, p_base64: base64 }));
  return { message: 'File attached.' };
}

export async function setApprovalPolicy(
  { supabase, organizationId }: Context,
  input: z.infer<typeof policySchema>,
): Promise<Success> {
  dataOf(await supabase.from('approval_settings').upsert({ organization_id: organizationId, ...input }));
  return { message: 'Saved.' };
}
