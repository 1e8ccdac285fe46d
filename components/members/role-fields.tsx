'use client';

import { useState, type ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { SelectField } from '@/components/form/fields';
import { RoleOptions, type RoleChoice } from './role-options';
import { ScopeFields } from './scope-fields';

/** A role, and where it applies. */
export function RoleFields({ roles, ownRank }: { roles: RoleChoice[]; ownRank: number }): ReactNode {
  const { project } = useWorkspace();
  const [roleId, setRoleId] = useState('');
  const role = roles.find(({ id }) => id === roleId);
  return (
    <>
      <SelectField
        name="roleId"
        label="Role"
        hint={role?.description}
        value={roleId}
        onChange={(event) => setRoleId(event.target.value)}
      >
        <option value="">Choose a role</option>
        {!project && (
          <optgroup label="Organization roles">
            <RoleOptions roles={roles} scope="organization" ownRank={ownRank} />
          </optgroup>
        )}
        <optgroup label="Project roles">
          <RoleOptions roles={roles} scope="project" ownRank={ownRank} />
        </optgroup>
      </SelectField>
      <ScopeFields
        onlyWide={role?.scope === 'organization' ? 'An organization role always applies organization-wide.' : undefined}
      />
    </>
  );
}
