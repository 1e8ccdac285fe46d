import { Plus } from 'lucide-react';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { protectedPage } from '@/components/access/protected-route';
import { DialogButton } from '@/components/form/dialog-form';
import { PermissionMatrix, type MatrixColumn } from '@/components/roles/permission-matrix';
import { PageHeader, Section } from '@/components/shell/page-header';
import { Alert } from '@/components/ui/alert';
import { Badge } from '@/components/ui/badge';
import { describeNeed } from '@/lib/access/describe';
import { named } from '@/lib/access/role-contents';
import { whyNotChange } from '@/lib/members/obstacles';
import { getMember, type MemberDetail } from '@/lib/members/queries';
import { getAuthority, getCatalog, listRoles } from '@/lib/roles/queries';
import { personName } from '@/lib/ui/text';
import { AssignRoleForm } from './assign-role-form';
import { MemberStatus } from './member-cells';
import { RemoveMemberForm, StatusForm, statusVerb } from './member-forms';
import { Assignments, Overrides } from './member-grants';
import { OverrideForm } from './override-form';

const SHOW_FILTER = {
  name: 'show',
  label: 'Show',
  options: [
    { value: '', label: 'Only those held' },
    { value: 'all', label: 'All permissions' },
  ],
};

function standing({ status, kind }: MemberDetail): string | undefined {
  if (status === 'suspended') return 'This member is suspended. Their roles and overrides are kept, but give nothing.';
  return kind === 'staff' ? undefined : 'Portal members hold no permissions, and reach only their own records.';
}

function scopeColumns({ scopes }: MemberDetail): MatrixColumn[] {
  return scopes.map(({ project_id, project, permissions }) => ({
    key: project_id ?? '',
    label: project ?? 'Organization-wide',
    projectOnly: project_id !== null,
    contents: () => named(permissions),
  }));
}

/** A member across the organization or, on a project's pages, in that project. */
export const MemberPage = protectedPage<{ member: string }>(['members.view'], async (context, searchParams, params) => {
  const [member, roles, catalog, authority] = await Promise.all([
    getMember(context, params.member),
    listRoles(context),
    getCatalog(context),
    getAuthority(context),
  ]);
  if (!member) notFound();

  const { scope } = context;
  const held = new Set(member.scopes.flatMap(({ permissions }) => permissions));
  const listed = searchParams.show === 'all' || held.size === 0 ? catalog : catalog.filter(({ key }) => held.has(key));
  const person = { id: member.user_id, name: personName(member) };
  const rolesLocked = whyNotChange({ context, roles, authority }, member, 'members.manage');
  const overridesLocked = whyNotChange({ context, roles, authority }, member, 'overrides.manage');
  const portal = member.kind === 'staff' ? undefined : standing({ ...member, status: 'active' });
  const add = (label: string, lockedBecause: string | undefined, dialog: ReactNode): ReactNode => (
    <DisabledBecause reason={lockedBecause ?? portal}>
      <DialogButton variant="outline" size="sm" dialog={dialog}>
        <Plus />
        {label}
      </DialogButton>
    </DisabledBecause>
  );

  return (
    <>
      <PageHeader
        title={person.name}
        description={
          <div className="flex flex-wrap items-center gap-2">
            <span className="wrap-anywhere">{member.email}</span>
            {member.is_primary_owner ? (
              <Badge>Primary owner</Badge>
            ) : (
              standing(member) && <MemberStatus member={member} />
            )}
          </div>
        }
        actions={
          !scope.project && (
            <DisabledBecause
              reason={
                rolesLocked ??
                (member.is_primary_owner ? 'The primary owner stays until they transfer ownership.' : undefined)
              }
            >
              <DialogButton variant="outline" dialog={<StatusForm scope={scope} member={member} />}>
                {statusVerb(member)}
              </DialogButton>
              <DialogButton variant="outline" dialog={<RemoveMemberForm scope={scope} member={member} leavesPage />}>
                Remove member
              </DialogButton>
            </DisabledBecause>
          )
        }
      />
      {standing(member) && <Alert>{standing(member)}</Alert>}

      <Section
        title="Roles"
        actions={add(
          'Assign role',
          rolesLocked,
          <AssignRoleForm member={person} roles={roles} ownRank={authority.rank} />,
        )}
      >
        <Assignments scope={scope} member={member} lockedBecause={rolesLocked} />
      </Section>

      {member.scopes.length === 0 ? (
        <Alert>Overrides and resulting permissions are not shown. {describeNeed(['members.access.view'])}</Alert>
      ) : (
        <>
          <Section
            title="Overrides"
            actions={add('Set override', overridesLocked, <OverrideForm member={person} catalog={catalog} />)}
          >
            <Overrides scope={scope} member={member} lockedBecause={overridesLocked} />
          </Section>
          <Section
            title="Resulting permissions"
            description={
              scope.project
                ? 'What they hold in this project right now.'
                : 'What they hold right now. In a project with no column of its own, the organization-wide one applies.'
            }
          >
            <PermissionMatrix
              noun="scopes"
              catalog={listed}
              filters={[SHOW_FILTER]}
              columns={scopeColumns(member)}
              searchParams={searchParams}
            />
          </Section>
        </>
      )}
    </>
  );
});
