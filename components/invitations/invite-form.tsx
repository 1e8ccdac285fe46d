'use client';

import { useState, type ReactNode } from 'react';
import { useHasPermission, useWorkspace } from '@/components/access/access-store';
import { DialogForm } from '@/components/form/dialog-form';
import { SelectField, TextareaField } from '@/components/form/fields';
import { EndFields } from '@/components/form/window-fields';
import { RoleOptions, type RoleChoice } from '@/components/members/role-options';
import { ScopeFields } from '@/components/members/scope-fields';
import { Alert } from '@/components/ui/alert';
import { describeNeed } from '@/lib/access/describe';
import { scopeOf } from '@/lib/access/workspace';
import { inviteAction } from './actions';

interface InviteFormProps {
  roles: RoleChoice[];
  ownRank: number;
}

function InvitedRoles({ roles, ownRank }: InviteFormProps): ReactNode {
  const { project } = useWorkspace();
  const [projectRoleId, setProjectRoleId] = useState('');
  if (!useHasPermission('members.manage'))
    return <Alert>They join with no role. To give one: {describeNeed(['members.manage'])}</Alert>;
  return (
    <>
      <div className="grid grid-cols-1 gap-3 sm:auto-cols-fr sm:grid-flow-col sm:grid-cols-none">
        {!project && (
          <SelectField
            name="organizationRoleId"
            label="Organization role"
            defaultValue={roles.find(({ key, rank }) => key === 'member' && rank >= ownRank)?.id}
          >
            <option value="">None</option>
            <RoleOptions roles={roles} scope="organization" ownRank={ownRank} />
          </SelectField>
        )}
        <SelectField
          name="projectRoleId"
          label={project ? 'Role' : 'Project role'}
          value={projectRoleId}
          onChange={({ target }) => setProjectRoleId(target.value)}
        >
          <option value="">{project ? 'Choose a role' : 'None'}</option>
          <RoleOptions roles={roles} scope="project" ownRank={ownRank} />
        </SelectField>
      </div>
      {projectRoleId && <ScopeFields />}
      <EndFields label="Their roles end" />
    </>
  );
}

export function InviteForm(props: InviteFormProps): ReactNode {
  const workspace = useWorkspace();
  const [kind, setKind] = useState('staff');
  return (
    <DialogForm
      action={inviteAction.bind(null, scopeOf(workspace))}
      title={`Invite people to ${(workspace.project ?? workspace.organization).name}`}
      description="Each gets a link that works once, for seven days, and only for that address."
      submit="Send invitations"
    >
      <TextareaField
        name="emails"
        label="Email addresses"
        hint="One or many, on separate lines or with commas."
        autoCapitalize="none"
        spellCheck={false}
      />
      {!workspace.project && (
        <SelectField
          name="kind"
          label="Kind"
          hint={
            kind !== 'staff' &&
            'Portal members hold no roles, and reach only their own records, until you suspend or remove them.'
          }
          value={kind}
          onChange={({ target }) => setKind(target.value)}
        >
          <option value="staff">Staff</option>
          <option value="customer">Customer (portal)</option>
          <option value="partner">Partner (portal)</option>
        </SelectField>
      )}
      {kind === 'staff' && <InvitedRoles {...props} />}
    </DialogForm>
  );
}
