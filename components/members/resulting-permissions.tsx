import type { ReactNode } from 'react';
import { PermissionMatrix } from '@/components/roles/permission-matrix';
import { Section } from '@/components/shell/page-header';
import { explainPath } from '@/lib/access/paths';
import { named } from '@/lib/access/role-contents';
import type { Scope } from '@/lib/access/scope';
import type { MemberDetail } from '@/lib/members/queries';
import type { CatalogPermission } from '@/lib/roles/queries';
import type { SearchParams } from '@/lib/server/list';

const SHOW_FILTER = {
  name: 'show',
  label: 'Show',
  options: [
    { value: '', label: 'Only those held' },
    { value: 'all', label: 'All permissions' },
  ],
};

interface ResultingPermissionsProps {
  scope: Scope;
  member: MemberDetail;
  catalog: CatalogPermission[];
  searchParams: SearchParams;
}

export function ResultingPermissions({ scope, member, catalog, searchParams }: ResultingPermissionsProps): ReactNode {
  const held = new Set(member.scopes.flatMap(({ permissions }) => permissions));
  const listed = searchParams.show === 'all' || held.size === 0 ? catalog : catalog.filter(({ key }) => held.has(key));
  const columns = member.scopes.map(({ project_id, project, permissions }) => ({
    key: project_id ?? '',
    label: project ?? 'Organization-wide',
    projectOnly: project_id !== null,
    contents: () => named(permissions),
    whyPath: (permission: string) => explainPath(scope, { member: member.user_id, permission, project: project_id }),
  }));
  const where = scope.project ? '' : ' A project with no column of its own follows the organization-wide one.';
  return (
    <Section title="Resulting permissions" description={`What is held right now. Choose a mark to see why.${where}`}>
      <PermissionMatrix
        noun="scopes"
        catalog={listed}
        filters={[SHOW_FILTER]}
        columns={columns}
        searchParams={searchParams}
      />
    </Section>
  );
}
