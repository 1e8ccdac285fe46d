import { listProjects } from '@/lib/projects/queries';
import { optionsRoute } from '../options-route';

export const GET = optionsRoute(
  (context, query) => listProjects(context, query, 'active'),
  ({ id, name, slug }) => ({ id, label: name, detail: slug }),
);
