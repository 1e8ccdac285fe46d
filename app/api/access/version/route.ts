import { z } from 'zod';
import { getAccessVersion } from '@/lib/organizations/queries';
import { id } from '@/lib/server/fields';
import { jsonRoute } from '@/lib/server/route';

export const GET = jsonRoute(z.object({ organization: id }), ({ organization }) => getAccessVersion(organization));
