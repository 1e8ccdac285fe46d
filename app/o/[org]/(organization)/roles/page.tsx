import { Plus } from 'lucide-react';
import { PermissionGate } from '@/components/access/permission-gate';
import { protectedPage } from '@/components/access/protected-route';
import { DataTable } from '@/components/data-table/data-table';
import { Titled } from '@/components/data-table/rows';
import { ActionMenu, type MenuAction } from '@/components/form/action-menu';
import { PageHeader } from '@/components/shell/page-header';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { describeNeed } from '@/lib/access/describe';
import { scopePath } from '@/lib/access/scope';
import { whyNotDelete, whyNotEdit } from '@/lib/roles/obstacles';
import { getAuthority, listCountedRoles, type CountedRole } from '@/lib/roles/queries';
import { pageOfArray, readListQuery } from '@/lib/server/list';
import { countOf, matchesSearch } from '@/lib/ui/text';
import { DeleteRoleForm } from './delete-role-form';
import { filterRoles, ROLE_FILTERS } from './role-filters';

export const metadata = { title: 'Roles' };

const ORDERS = {
  rank: (a: CountedRole, b: CountedRole) => a.rank - b.rank,
  name: (a: CountedRole, b: CountedRole) => a.name.localeCompare(b.name, 'en'),
  holders: (a: CountedRole, b: CountedRole) => a.holders - b.holders,
};

export default protectedPage(['roles.view'], async (context, searchParams) => {
  const [roles, authority] = await Promise.all([listCountedRoles(context), getAuthority(context)]);
  const query = readListQuery(searchParams, ['rank', 'name', 'holders']);
  const sorted = filterRoles(roles, query.params)
    .filter((role) => matchesSearch(query.search, role.name, role.description))
    .sort(ORDERS[query.sort]);
  const path = (below: string): string => scopePath(context.scope, below);

  const manages = context.can('roles.manage');
  const actionsFor = (role: CountedRole): MenuAction[] => [
    { label: whyNotEdit(role, authority, manages) ? 'View' : 'Edit', href: path(`/roles/${role.id}`) },
    {
      label: 'Clone',
      disabledBecause: manages ? undefined : describeNeed(['roles.manage']),
      href: path(`/roles/new?from=${role.id}`),
    },
    {
      label: 'Delete',
      disabledBecause: whyNotEdit(role, authority, manages) ?? whyNotDelete(role, roles),
      dialog: <DeleteRoleForm role={role} roles={roles} />,
    },
  ];

  return (
    <>
      <PageHeader
        title="Roles"
        description="A role says what its holders may do. Where and when is set when you assign it."
        actions={
          <PermissionGate permission="roles.manage" mode="disable">
            <Button asChild>
              <Link href={path('/roles/new')}>
                <Plus />
                New role
              </Link>
            </Button>
          </PermissionGate>
        }
      />
      <DataTable
        noun="roles"
        page={pageOfArray(query.descending ? sorted.reverse() : sorted, query)}
        query={query}
        rowKey={(role) => role.id}
        filters={ROLE_FILTERS}
        empty="There is no role yet."
        columns={[
          {
            header: 'Role',
            sort: 'name',
            cell: (role) => <Titled title={role.name} detail={role.description} href={path(`/roles/${role.id}`)} />,
          },
          {
            header: 'Type',
            kind: 'wide',
            cell: (role) => (role.is_system ? <Badge variant="outline">System</Badge> : <Badge>Custom</Badge>),
          },
          { header: 'Scope', kind: 'wide', cell: (role) => (role.scope === 'project' ? 'Project' : 'Organization') },
          { header: 'Base role', kind: 'wide', cell: (role) => roles.find(({ id }) => id === role.base_role_id)?.name },
          { header: 'Rank', sort: 'rank', kind: 'number', cell: (role) => role.rank },
          {
            header: 'Holders',
            sort: 'holders',
            kind: 'number',
            cell: ({ id, name, holders }) => (
              <Link
                href={path(`/members?role=${id}`)}
                aria-label={`${countOf(holders, 'holder')} of ${name}`}
                className="inline-block min-w-6 py-1 text-primary hover:underline"
              >
                {holders.toLocaleString('en')}
              </Link>
            ),
          },
          {
            header: 'Actions',
            kind: 'actions',
            cell: (role) => <ActionMenu subject={role.name} actions={actionsFor(role)} />,
          },
        ]}
      />
    </>
  );
});
