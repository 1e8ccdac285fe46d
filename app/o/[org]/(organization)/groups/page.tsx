import { protectedPage } from '@/components/access/protected-route';
import { DataTable } from '@/components/data-table/data-table';
import { Titled } from '@/components/data-table/rows';
import { AddButton } from '@/components/form/add-button';
import { RoleBadges } from '@/components/members/member-cells';
import { PageHeader } from '@/components/shell/page-header';
import { whyNot } from '@/lib/access/describe';
import { scopePath } from '@/lib/access/scope';
import { listGroups } from '@/lib/groups/queries';
import { readListQuery } from '@/lib/server/list';
import { GroupForm } from './group-forms';

export const metadata = { title: 'Groups' };

export default protectedPage(['members.view'], async (context, searchParams) => {
  const { scope } = context;
  const query = readListQuery(searchParams, ['name']);
  return (
    <>
      <PageHeader
        title="Groups"
        description="Assign a role to a group once, and everyone in it holds it."
        actions={
          <AddButton
            primary
            label="New group"
            disabledBecause={whyNot(context, 'members.manage')}
            dialog={<GroupForm scope={scope} />}
          />
        }
      />
      <DataTable
        noun="groups"
        page={await listGroups(context, query)}
        query={query}
        rowKey={(group) => group.id}
        empty="There is no group yet."
        columns={[
          {
            header: 'Group',
            sort: 'name',
            cell: ({ id, name, description }) => (
              <Titled title={name} detail={description} href={scopePath(scope, `/groups/${id}`)} />
            ),
          },
          { header: 'Roles', kind: 'wide', cell: (group) => <RoleBadges assignments={group.assignments} /> },
          { header: 'Members', kind: 'number', cell: (group) => group.members.toLocaleString('en') },
        ]}
      />
    </>
  );
});
