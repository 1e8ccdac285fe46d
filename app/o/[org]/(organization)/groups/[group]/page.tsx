import { notFound } from 'next/navigation';
import { DisabledBecause } from '@/components/access/disabled-because';
import { protectedPage } from '@/components/access/protected-route';
import { DataTable } from '@/components/data-table/data-table';
import { AddButton } from '@/components/form/add-button';
import { DialogButton } from '@/components/form/dialog-form';
import { AssignRoleForm } from '@/components/members/assign-role-form';
import { MemberStatus, Person } from '@/components/members/member-cells';
import { Assignments } from '@/components/members/member-grants';
import { roleChoices } from '@/components/members/role-options';
import { Section } from '@/components/shell/page-header';
import { whyNot } from '@/lib/access/describe';
import { getGroup } from '@/lib/groups/queries';
import { memberPath } from '@/lib/members/paths';
import { listMembers, MEMBER_SORTS } from '@/lib/members/queries';
import { getAuthority, listRoles } from '@/lib/roles/queries';
import { readListQuery } from '@/lib/server/list';
import { countOf, personName } from '@/lib/ui/text';
import { AddMembersForm, RemoveFromGroupForm } from '../group-forms';
import { GroupHeader } from '../group-header';

export const metadata = { title: 'Group' };

export default protectedPage<{ group: string }>(['members.view'], async (context, searchParams, params) => {
  const { scope } = context;
  const group = (await getGroup(context, params.group)) ?? notFound();
  const query = readListQuery(searchParams, MEMBER_SORTS);
  const [members, roles, { rank }] = await Promise.all([
    listMembers(context, query, group.id),
    listRoles(context),
    getAuthority(context),
  ]);
  const locked = whyNot(context, 'members.manage');

  return (
    <>
      <GroupHeader context={context} group={group} />
      <Section
        title="Roles"
        actions={
          <AddButton
            label="Assign role"
            disabledBecause={locked}
            dialog={<AssignRoleForm group={group} roles={roleChoices(roles)} ownRank={rank} />}
          />
        }
      >
        <Assignments
          scope={scope}
          holder={`The group ${group.name}`}
          assignments={group.assignments}
          lockedBecause={locked}
        />
      </Section>
      <Section
        title="Members"
        description={countOf(group.members, 'member')}
        actions={
          <AddButton
            label="Add members"
            disabledBecause={locked}
            dialog={<AddMembersForm scope={scope} group={group} />}
          />
        }
      >
        <DataTable
          noun="members"
          page={members}
          query={query}
          rowKey={(member) => member.user_id}
          empty="Nobody is in this group yet."
          columns={[
            {
              header: 'Member',
              sort: 'name',
              cell: (member) => <Person person={member} href={memberPath(scope, member.user_id)} />,
            },
            { header: 'Status', sort: 'status', kind: 'wide', cell: (member) => <MemberStatus member={member} /> },
            {
              header: 'Actions',
              kind: 'actions',
              cell: (member) => (
                <DisabledBecause reason={locked}>
                  <DialogButton
                    variant="ghost"
                    size="sm"
                    aria-label={`Remove ${personName(member)}`}
                    dialog={<RemoveFromGroupForm scope={scope} group={group} member={member} />}
                  >
                    Remove
                  </DialogButton>
                </DisabledBecause>
              ),
            },
          ]}
        />
      </Section>
    </>
  );
});
