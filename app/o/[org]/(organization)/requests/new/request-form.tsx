'use client';

import { useState, type ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { ActionForm, FormError, SubmitButton } from '@/components/form/action-form';
import { RadioField, SelectField, TextareaField } from '@/components/form/fields';
import { ProjectField } from '@/components/form/project-field';
import { RoleOptions } from '@/components/members/role-options';
import { PermissionOptions } from '@/components/roles/permission-options';
import { Alert } from '@/components/ui/alert';
import { roleContents } from '@/lib/access/role-contents';
import { scopeOf, type Named } from '@/lib/access/workspace';
import type { CatalogPermission, Role } from '@/lib/roles/queries';
import { DURATIONS, formatDuration } from '@/lib/time/duration';
import { listOf } from '@/lib/ui/text';
import { askAction } from '../actions';

const WHAT = [
  { value: 'permission', label: 'One permission' },
  { value: 'role', label: 'A role' },
] as const;

interface RequestFormProps {
  roles: Role[];
  catalog: CatalogPermission[];
  permission: string | undefined;
  project: Named | undefined;
}

export function RequestForm({ roles, catalog, permission, project }: RequestFormProps): ReactNode {
  const [what, setWhat] = useState<'role' | 'permission'>(permission ? 'permission' : 'role');
  const [key, setKey] = useState(permission ?? '');
  const [roleId, setRoleId] = useState('');
  const role = roles.find(({ id }) => id === roleId);
  const isWide = (what === 'role' ? role : catalog.find((each) => each.key === key))?.scope === 'organization';
  const giving = key ? roles.toReversed().filter((each) => roleContents(each, roles, catalog).has(key)) : [];

  return (
    <ActionForm action={askAction.bind(null, scopeOf(useWorkspace()))} className="max-w-xl">
      <RadioField name="what" label="I need" options={WHAT} value={what} onChange={setWhat} />
      {what === 'role' ? (
        <SelectField
          name="roleId"
          label="Role"
          hint={role?.description}
          value={roleId}
          onChange={({ target }) => setRoleId(target.value)}
        >
          <option value="">Choose a role</option>
          <optgroup label="Project roles">
            <RoleOptions roles={roles} scope="project" ownRank={0} />
          </optgroup>
          <optgroup label="Organization roles">
            <RoleOptions roles={roles} scope="organization" ownRank={0} />
          </optgroup>
        </SelectField>
      ) : (
        <SelectField
          name="permission"
          label="Permission"
          hint={
            giving.length > 0 &&
            `Roles that include it: ${listOf(
              giving.slice(0, 3).map(({ name }) => name),
              giving.length,
            )}.`
          }
          value={key}
          onChange={({ target }) => setKey(target.value)}
        >
          <PermissionOptions catalog={catalog} />
        </SelectField>
      )}
      {isWide ? (
        <Alert>This always applies organization-wide.</Alert>
      ) : (
        <ProjectField label="Where" defaultChosen={project} />
      )}
      <SelectField name="minutes" label="For" hint="Counted from when it is approved." defaultValue={DURATIONS[3]}>
        {DURATIONS.map((minutes) => (
          <option key={minutes} value={minutes}>
            {formatDuration(minutes)}
          </option>
        ))}
      </SelectField>
      <TextareaField
        name="reason"
        label="Reason"
        hint="Admins read it. If nobody decides within 14 days, the request lapses."
      />
      <FormError />
      <SubmitButton className="justify-self-start">Send request</SubmitButton>
    </ActionForm>
  );
}
