import { optionsRoute } from '@/app/api/options/options-route';
import { listRecords } from '@/lib/example/queries';

export const GET = optionsRoute(
  (context, query) => listRecords({ ...context, projectId: undefined }, 'v_entities', query),
  ({ id, name, kind }) => ({ id, label: name, detail: kind }),
);
