import 'server-only';
import type { z } from 'zod';
import { dataOf } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';
import type { ruleSchema } from './schema';

export async function setRecordAccess({ supabase }: Context, input: z.infer<typeof ruleSchema>): Promise<void> {
  const { type, id, hidden, fields, version, reason } = input;
  const args = {
    p_record_type: type,
    p_record_id: id,
    p_hidden: hidden,
    p_fields: fields,
    p_rule_version: version,
    p_reason: reason,
  };
  dataOf(await supabase.rpc('set_record_access', args));
}
