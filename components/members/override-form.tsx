'use client';

import { useState, type ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { DialogForm } from '@/components/form/dialog-form';
import { RadioField, SelectField, TextField } from '@/components/form/fields';
import { WindowFields } from '@/components/form/window-fields';
import { ChangePreview } from '@/components/preview/change-preview';
import { PermissionOptions } from '@/components/roles/permission-options';
import { scopeOf } from '@/lib/access/workspace';
import type { CatalogPermission } from '@/lib/roles/queries';
import { setOverrideAction } from './actions';
import { ScopeFields } from './scope-fields';

const EFFECTS = [
  { value: 'allow', label: 'Allow' },
  { value: 'deny', label: 'Deny' },
] as const;

const HINTS = {
  allow: 'Gives the permission and all that it implies, whatever their roles.',
  deny: 'Beats every role, and also takes away all that implies the permission.',
};

export function OverrideForm({
  member,
  catalog,
}: {
  member: { id: string; name: string };
  catalog: CatalogPermission[];
}): ReactNode {
  const workspace = useWorkspace();
  const [effect, setEffect] = useState<'allow' | 'deny'>('allow');
  const [key, setKey] = useState('');
  const offered = catalog.filter(({ scope }) => scope === 'project' || !workspace.project);
  const isWide = catalog.find((permission) => permission.key === key)?.scope === 'organization';

  return (
    <DialogForm
      action={setOverrideAction.bind(null, scopeOf(workspace))}
      values={{ userId: member.id }}
      title={`Set an override for ${member.name}`}
      description={`An exception for one permission${workspace.project ? `, in ${workspace.project.name}` : ''}.`}
      submit="Set override"
      pinned={<ChangePreview />}
    >
      <RadioField
        name="effect"
        label="Effect"
        options={EFFECTS}
        value={effect}
        onChange={setEffect}
        hint={HINTS[effect]}
      />
      <SelectField
        name="permission"
        label="Permission"
        hint={key}
        value={key}
        onChange={(event) => setKey(event.target.value)}
      >
        <PermissionOptions catalog={offered} />
      </SelectField>
      <ScopeFields
        onlyWide={isWide ? 'This permission is about the whole organization, never one project.' : undefined}
      />
      <WindowFields />
      <TextField name="reason" label="Reason" hint="The member and other admins can read it." />
    </DialogForm>
  );
}
