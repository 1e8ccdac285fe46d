import { z } from 'zod';
import { getWorkspaceVersion } from '@/lib/organizations/queries';
import { id } from '@/lib/server/fields';
import { jsonRoute } from '@/lib/server/route';

export const GET = jsonRoute(z.object({ organization: id, project: id.optional() }), ({ organization, project }) =>
  getWorkspaceVersion(organization, project),
);
