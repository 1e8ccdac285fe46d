import { z } from 'zod';
import { getImportProgress } from '@/lib/import/queries';
import { id } from '@/lib/server/fields';
import { jsonRoute } from '@/lib/server/route';
import { requireUser } from '@/lib/server/session';

export const GET = jsonRoute(z.object({ id }), async (query) => {
  await requireUser();
  return getImportProgress(query.id);
});
