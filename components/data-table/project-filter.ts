import type { Named } from '@/lib/access/workspace';
import type { Filter } from './toolbar';

/** A choice of project, as the parameter `project`. */
export function projectFilter(chosen: Named | undefined, none: string): Filter {
  return { name: 'project', label: 'Project', kind: 'projects', none, chosen: chosen?.name };
}
