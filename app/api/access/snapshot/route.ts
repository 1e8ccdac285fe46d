import { z } from 'zod';
import { jsonRoute } from '@/lib/server/route';
import { getContext } from '@/lib/server/workspace';

export const GET = jsonRoute(
  z.object({ org: z.string(), project: z.string().optional() }),
  async (scope) => (await getContext(scope))?.workspace ?? null,
);
