import type { ReactNode } from 'react';
import { DataTable } from '@/components/data-table/data-table';
import type { Column } from '@/components/data-table/rows';
import type { Filter } from '@/components/data-table/toolbar';
import { ActionMenu, type MenuAction } from '@/components/form/action-menu';
import { invitationActions } from '@/components/invitations/invitation-actions';
import { Time } from '@/components/ui/time';
import { whyNotChange, whyNotRemove, type Viewer } from '@/lib/members/obstacles';
import { memberPath } from '@/lib/members/paths';
import { listPeople, MEMBER_SORTS, type Invitee, type Member } from '@/lib/members/queries';
import { readListQuery, type SearchParams } from '@/lib/server/list';
import type { Context } from '@/lib/server/workspace';
import { personName } from '@/lib/ui/text';
import { InvitationEnd, MemberStatus, Person, RoleBadges, RoleNames } from './member-cells';
import { RemoveAssignmentForm, RemoveMemberForm, StatusForm, statusVerb } from './member-forms';

type Row = Member | Invitee;

const STATUS_FILTER: Filter = {
  name: 'status',
  label: 'Status',
  options: [
    { value: '', label: 'Any status' },
    { value: 'active', label: 'Active' },
    { value: 'invited', label: 'Invited' },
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
      label: `Remove the role ${assignment.role}${assignment.group ? ` (${assignment.group})` : ''}`,
      disabledBecause: whyNotRemove(scope, assignment) ?? disabledBecause,
      dialog: <RemoveAssignmentForm scope={scope} holder={personName(member)} assignment={assignment} />,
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
  const { rows, total } = await listPeople(context, query);
  // Rank counts organization-wide roles too, so it is read before a team's list leaves them out.
  const locks = new Map(
    rows.flatMap((row) =>
      row.status === 'invited' ? [] : [[row.user_id, whyNotChange(viewer, row, 'members.manage')]],
    ),
  );
  const inScope = (row: Row): Row =>
    projectId
      ? {
          ...row,
          assignments: row.assignments.flatMap((each) => (each.project_id ? [{ ...each, project: null }] : [])),
        }
      : row;

  const columns: Column<Row, (typeof MEMBER_SORTS)[number]>[] = [
    {
      header: 'Member',
      sort: 'name',
      cell: (row) => (
        <>
          <Person person={row} href={row.status === 'invited' ? undefined : memberPath(scope, row.user_id)} />
          <RoleNames assignments={row.assignments} />
        </>
      ),
    },
    { header: 'Roles', kind: 'wide', cell: (row) => <RoleBadges assignments={row.assignments} /> },
    { header: 'Status', sort: 'status', cell: (row) => <MemberStatus member={row} /> },
    {
      header: 'Joined',
      sort: 'joined',
      kind: 'wide',
      cell: (row) => (
        <span className="text-muted-foreground">
          {row.status === 'invited' ? <InvitationEnd invitee={row} /> : <Time value={row.joined_at} />}
        </span>
      ),
    },
  ];
  if (context.canAny(['members.manage', 'members.invite'])) {
    columns.push({
      header: 'Actions',
      kind: 'actions',
      cell: (row) => (
        <ActionMenu
          subject={personName(row)}
          actions={
            row.status === 'invited'
              ? invitationActions(context, row)
              : [
                  { label: 'Roles and overrides', href: memberPath(scope, row.user_id) },
                  ...actionsFor(context, row, locks.get(row.user_id)),
                ]
          }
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
      rowKey={(row) => (row.status === 'invited' ? row.email : row.user_id)}
      filters={[roleFilter, STATUS_FILTER, ...(projectId ? [] : [KIND_FILTER])]}
      empty="Nobody has a role in this project yet."
    />
  );
}
