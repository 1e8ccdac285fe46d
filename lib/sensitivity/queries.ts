import 'server-only';
import { z } from 'zod';
import { parsed } from '@/lib/server/replies';
import type { Context } from '@/lib/server/workspace';

const link = z.object({
  noun: z.string(),
  scope: z.enum(['organization', 'project']),
  title: z.string().nullable(),
  path: z.string().nullable(),
});
const people = z.object({ total: z.number(), names: z.array(z.string()) }).optional();

const recordAccess = link.extend({
  version: z.string(),
  hidden: z.boolean(),
  fields: z.array(
    z.object({ name: z.string(), label: z.string(), group: z.enum(['personal', 'payment']), masked: z.boolean() }),
  ),
  inherited: z.array(link),
  derived: z.array(z.object({ noun: z.string(), plural: z.string(), count: z.number() })),
  audience: z.object({ all: people, part: people, nothing: people }),
});

export type RecordAccess = z.infer<typeof recordAccess>;

export async function getRecordAccess(
  { supabase }: Context,
  { type, id, hidden, fields }: { type: string; id: string; hidden?: boolean; fields?: string[] },
): Promise<RecordAccess> {
  return parsed(
    recordAccess,
    await supabase.rpc('get_record_access', {
      p_record_type: type,
      p_record_id: id,
      p_hidden: hidden,
      p_fields: fields,
    }),
  );
}
