import type { ReactNode } from 'react';
import { DataTable } from '@/components/data-table/data-table';
import { Titled, type Column } from '@/components/data-table/rows';
import type { Filter } from '@/components/data-table/toolbar';
import { ActionMenu, type MenuAction } from '@/components/form/action-menu';
import { Avatar } from '@/components/ui/avatar';
import { Time } from '@/components/ui/time';
import { scopePath } from '@/lib/access/scope';
import { whyNotChange, type Viewer } from '@/lib/members/obstacles';
import { listMembers, MEMBER_SORTS, type Member } from '@/lib/members/queries';

import { readListQuery, type SearchParams } from '@/lib/server/list';
import type { Context } from '@/lib/server/workspace';
import { personName } from '@/lib/ui/text';
import { MemberStatus, RoleBadges } from './member-cells';
import { RemoveAssignmentForm, RemoveMemberForm, StatusForm, statusVerb } from './member-forms';

const STATUS_FILTER: Filter = {
  name: 'status',
  label: 'Status',
  options: [
    { value: '', label: 'Any status' },
    { value: 'active', label: 'Active' },
    { value: 'suspended', label: 'Suspended' },
  ],
};

const KIND_FILTER: Filter = {
  name: 'kind',
  label: 'Kind',
  options: [
    { value: '', label: 'Any kind' },
    { value: 'staff', label: 'Staff' },
    { value: 'customer', label: 'Customers' },
    { value: 'partner', label: 'Partners' },
  ],
};

function actionsFor({ scope }: Context, member: Member, disabledBecause: string | undefined): MenuAction[] {
  if (scope.project) {
    return member.assignments.map((assignment) => ({
      label: `Remove the role ${assignment.role}`,
      disabledBecause,
      dialog: <RemoveAssignmentForm scope={scope} member={member} assignment={assignment} />,
    }));
  }
  return [
    { label: statusVerb(member), disabledBecause, dialog: <StatusForm scope={scope} member={member} /> },
    { label: 'Remove', disabledBecause, dialog: <RemoveMemberForm scope={scope} member={member} /> },
  ];
}

/** An organization's members or, in a project, its team with their roles there. */
export async function MemberList({
  searchParams,
  ...viewer
}: Viewer & { searchParams: SearchParams }): Promise<ReactNode> {
  const { context, roles } = viewer;
  const { scope, projectId } = context;
  const query = readListQuery(searchParams, MEMBER_SORTS);
  const { rows, total } = await listMembers(context, query);
  const locks = new Map(rows.map((member) => [member.user_id, whyNotChange(viewer, member, 'members.manage')]));
  const inScope = (member: Member): Member =>
    projectId
      ? {
          ...member,
          assignments: member.assignments.flatMap((each) => (each.project_id ? [{ ...each, project: null }] : [])),
        }
      : member;
  const hrefOf = (member: Member): string => scopePath(scope, `${projectId ? '/team' : '/members'}/${member.user_id}`);

  const columns: Column<Member, (typeof MEMBER_SORTS)[number]>[] = [
    {
      header: 'Member',
      sort: 'name',
      cell: (member) => (
        <div className="flex items-center gap-3">
          <Avatar name={personName(member)} className="max-sm:hidden" />
          <Titled title={personName(member)} href={hrefOf(member)} detail={member.name && member.email} />
        </div>
      ),
    },
    { header: 'Roles', kind: 'wide', cell: (member) => <RoleBadges assignments={member.assignments} /> },
    { header: 'Status', sort: 'status', cell: (member) => <MemberStatus member={member} /> },
    {
      header: 'Joined',
      sort: 'joined',
      kind: 'wide',
      cell: (member) => (
        <span className="text-muted-foreground">
          <Time value={member.joined_at} />
        </span>
      ),
    },
  ];
  if (context.can('members.manage')) {
    columns.push({
      header: 'Actions',
      kind: 'actions',
      cell: (member) => (
        <ActionMenu
          subject={personName(member)}
          actions={[
            { label: 'Roles and overrides', href: hrefOf(member) },
            ...actionsFor(context, member, locks.get(member.user_id)),
          ]}
        />
      ),
    });
  }

  const roleOptions = roles
    .filter((role) => !projectId || role.scope === 'project')
    .map(({ id, name }) => ({ value: id, label: name }));
  const roleFilter: Filter = {
    name: 'role',
    label: 'Role',
    options: [{ value: '', label: 'Any role' }, ...roleOptions],
  };
  return (
    <DataTable
      noun="members"
      page={{ rows: rows.map(inScope), total }}
      query={query}
      columns={columns}
      rowKey={(member) => member.user_id}
      filters={[roleFilter, STATUS_FILTER, ...(projectId ? [] : [KIND_FILTER])]}
      empty="Nobody has a role in this project yet."
    />
  );
}
