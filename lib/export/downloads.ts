import 'server-only';
import { z } from 'zod';
import { describeNeed } from '@/lib/access/describe';
import { getDirectory } from '@/lib/import/queries';
import { getCatalog, listRoles } from '@/lib/roles/queries';
import { AppError } from '@/lib/server/errors';
import { dataOf, parsed } from '@/lib/server/replies';
import { download } from '@/lib/server/route';
import type { Context } from '@/lib/server/workspace';
import { csvStream, type CsvRow } from '@/lib/spreadsheet/write';
import {
  matrixHeader,
  matrixRows,
  MEMBER_HEADER,
  memberRows,
  PERMISSION_HEADER,
  permissionRows,
  type RowWriter,
} from './rows';

/** About how many facts one reply should hold. */
const FACTS_PER_REPLY = 20_000;

async function listMemberIds({ supabase, organizationId }: Context): Promise<string[]> {
  return parsed(z.array(z.string()), await supabase.rpc('list_member_ids', { p_organization_id: organizationId }));
}

const NEEDED = { export_members: 'members.view', export_permissions: 'members.access.view' } as const;

async function* inBatches(
  { supabase, organizationId }: Context,
  rpc: keyof typeof NEEDED,
  userIds: string[],
  size: number,
  write: RowWriter,
): AsyncGenerator<CsvRow[]> {
  for (let start = 0; start < userIds.length; start += size) {
    const args = { p_organization_id: organizationId, p_user_ids: userIds.slice(start, start + size) };
    yield write(dataOf(await supabase.rpc(rpc, args)));
  }
  // A reader who lost the permission on the way got empty batches, and that file must not pass for a whole one.
  const stillHolds = await supabase.rpc('has_permission', {
    p_organization_id: organizationId,
    p_permission: NEEDED[rpc],
  });
  if (!dataOf(stillHolds)) throw new AppError(403, 'missing_permission', describeNeed([NEEDED[rpc]]));
}

function csv({ scope }: Context, subject: string, header: string[], rows: AsyncIterable<CsvRow[]>): Response {
  return download(`${scope.org}-${subject}.csv`, csvStream(header, rows));
}

export async function downloadMembers(context: Context): Promise<Response> {
  const [userIds, directory] = await Promise.all([listMemberIds(context), getDirectory(context)]);
  return csv(
    context,
    'members',
    MEMBER_HEADER,
    inBatches(context, 'export_members', userIds, 1000, memberRows(directory)),
  );
}

export async function downloadPermissions(context: Context): Promise<Response> {
  const [userIds, directory, catalog] = await Promise.all([
    listMemberIds(context),
    getDirectory(context),
    getCatalog(context),
  ]);
  const size = Math.ceil(FACTS_PER_REPLY / catalog.length);
  const rows = inBatches(context, 'export_permissions', userIds, size, permissionRows(directory, catalog));
  return csv(context, 'permissions', PERMISSION_HEADER, rows);
}

export async function downloadMatrix(context: Context): Promise<Response> {
  const [roles, catalog] = await Promise.all([listRoles(context), getCatalog(context)]);
  return csv(context, 'role-matrix', matrixHeader(roles), matrixRows(roles, catalog));
}
