import { notFound } from 'next/navigation';
import { DisabledBecause } from '@/components/access/disabled-because';
import { protectedPage } from '@/components/access/protected-route';
import { Eligibilities } from '@/components/eligibility/eligibilities';
import { MakeEligibleForm } from '@/components/eligibility/eligibility-forms';
import { AddButton } from '@/components/form/add-button';
import { DialogButton } from '@/components/form/dialog-form';
import { Section } from '@/components/shell/page-header';
import { Alert } from '@/components/ui/alert';
import { describeNeed } from '@/lib/access/describe';
import { listEligibilities } from '@/lib/eligibility/queries';
import { whyNotChange } from '@/lib/members/obstacles';
import { getMember } from '@/lib/members/queries';
import { getAuthority, getCatalog, listRoles } from '@/lib/roles/queries';
import { personName } from '@/lib/ui/text';
import { AssignRoleForm } from './assign-role-form';
import { GroupLinks } from './member-cells';
import { RemoveMemberForm, StatusForm, statusVerb } from './member-forms';
import { Assignments, Overrides } from './member-grants';
import { MemberHeader, PORTAL_NOTE } from './member-header';
import { OverrideForm } from './override-form';
import { ResultingPermissions } from './resulting-permissions';
import { roleChoices } from './role-options';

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
  const eligibilities = member.scopes.length > 0 ? await listEligibilities(context, member.user_id) : [];
  const person = { id: member.user_id, name: personName(member) };
  const rolesLocked = whyNotChange({ context, roles, authority }, member, 'members.manage');
  const overridesLocked = whyNotChange({ context, roles, authority }, member, 'overrides.manage');
  const portal = member.kind === 'staff' ? undefined : PORTAL_NOTE;
  const staysBecause = member.is_primary_owner ? 'The primary owner stays until they transfer ownership.' : undefined;

  return (
    <>
      <MemberHeader
        context={context}
        member={member}
        actions={
          !scope.project && (
            <DisabledBecause reason={rolesLocked ?? staysBecause}>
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

      <Section
        title="Roles"
        description={!scope.project && <GroupLinks scope={scope} groups={member.groups} />}
        actions={
          <AddButton
            label="Assign role"
            disabledBecause={rolesLocked ?? portal}
            dialog={<AssignRoleForm member={person} roles={roleChoices(roles)} ownRank={authority.rank} />}
          />
        }
      >
        <Assignments scope={scope} holder={person.name} assignments={member.assignments} lockedBecause={rolesLocked} />
      </Section>

      {member.scopes.length === 0 ? (
        <Alert>Overrides and resulting permissions are not shown. {describeNeed(['members.access.view'])}</Alert>
      ) : (
        <>
          <Section
            title="Overrides"
            actions={
              <AddButton
                label="Set override"
                disabledBecause={overridesLocked ?? portal}
                dialog={<OverrideForm member={person} catalog={catalog} />}
              />
            }
          >
            <Overrides
              scope={scope}
              holder={person.name}
              overrides={member.overrides}
              lockedBecause={overridesLocked}
            />
          </Section>
          <Section
            title="Eligible roles"
            actions={
              <AddButton
                label="Make eligible"
                disabledBecause={rolesLocked ?? portal}
                dialog={
                  <MakeEligibleForm scope={scope} member={person} roles={roleChoices(roles)} ownRank={authority.rank} />
                }
              />
            }
          >
            <Eligibilities scope={scope} rows={eligibilities} lockedBecause={rolesLocked} />
          </Section>
          <ResultingPermissions scope={scope} member={member} catalog={catalog} searchParams={searchParams} />
        </>
      )}
    </>
  );
});
