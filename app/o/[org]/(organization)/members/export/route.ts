import { downloadMembers } from '@/lib/export/downloads';
import { requirePermission } from '@/lib/server/guards';
import { respond } from '@/lib/server/route';

export function GET(_: Request, { params }: { params: Promise<{ org: string }> }): Promise<Response> {
  return respond(async () => downloadMembers(await requirePermission(await params, 'members.view')));
}
