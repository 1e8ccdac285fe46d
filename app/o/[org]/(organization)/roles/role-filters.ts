import type { Filter } from '@/components/data-table/toolbar';
import type { Role } from '@/lib/roles/queries';
import type { SearchParams } from '@/lib/server/list';

export const ROLE_FILTERS: Filter[] = [
  {
    name: 'type',
    label: 'Type',
    options: [
      { value: '', label: 'Any type' },
      { value: 'custom', label: 'Custom' },
      { value: 'system', label: 'System' },
    ],
  },
  {
    name: 'scope',
    label: 'Scope',
    options: [
      { value: '', label: 'Any scope' },
      { value: 'organization', label: 'Organization' },
      { value: 'project', label: 'Project' },
    ],
  },
];

export function filterRoles<Each extends Role>(roles: Each[], { type, scope }: SearchParams): Each[] {
  return roles.filter(
    (role) => (!type || type === (role.is_system ? 'system' : 'custom')) && (!scope || scope === role.scope),
  );
}
