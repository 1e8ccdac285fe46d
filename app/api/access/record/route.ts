import { getRecordAccess } from '@/lib/sensitivity/queries';
import { previewSchema } from '@/lib/sensitivity/schema';
import { requirePermission } from '@/lib/server/guards';
import { jsonRoute } from '@/lib/server/route';
import { sensitivityKey } from '@/lib/access/sensitivity';

export const GET = jsonRoute(previewSchema, async ({ org, project, ...record }) =>
  getRecordAccess(await requirePermission({ org, project }, sensitivityKey({ org, project }, 'mark')), record),
);
