'use client';

import { useState, type ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { ActionForm, FormError, SubmitButton } from '@/components/form/action-form';
import { RadioField, ReasonField, SelectField, TextareaField, TextField } from '@/components/form/fields';
import { ChangePreview } from '@/components/preview/change-preview';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { lineage, roleContents } from '@/lib/access/role-contents';
import { scopePath } from '@/lib/access/scope';
import { scopeOf } from '@/lib/access/workspace';
import { bestEditableRank, whyNotGive } from '@/lib/roles/obstacles';
import type { Authority, CatalogPermission, CountedRole, Role } from '@/lib/roles/queries';
import { countOf } from '@/lib/ui/text';
import { createRoleAction, updateRoleAction } from './actions';
import { PermissionList } from './permission-list';

export type Draft = Pick<Role, 'name' | 'description' | 'scope' | 'rank' | 'base_role_id' | 'permissions'>;

interface RoleEditorProps {
  draft: Draft;
  /** The stored role, when one is edited or only shown. */
  role?: CountedRole;
  readOnly?: boolean;
  roles: Role[];
  catalog: CatalogPermission[];
  authority: Authority;
}

const SCOPES = [
  { value: 'project', label: 'Project' },
  { value: 'organization', label: 'Organization' },
] as const;

const SCOPE_HINTS = {
  project: 'Holds project permissions. Assigned in some projects, or in all.',
  organization: 'Holds any permission. Always assigned organization-wide.',
};

export function RoleEditor({ draft, role: latest, readOnly, roles, catalog, authority }: RoleEditorProps): ReactNode {
  const place = scopeOf(useWorkspace());
  // The role as it was opened: a refresh of the page must not lend this edit a newer version.
  const [role] = useState(latest);
  const [scope, setScope] = useState(draft.scope);
  const [chosenBase, setBase] = useState(draft.base_role_id);
  const [ticked, setTicked] = useState(draft.permissions);

  const fits = (other: { scope: Role['scope'] }): boolean => scope === 'organization' || other.scope === 'project';
  const unfit = new Set(catalog.filter((permission) => !fits(permission)).map(({ key }) => key));
  const bases = roles.filter(
    (other) =>
      other.id === role?.base_role_id ||
      (other.is_inheritable && fits(other) && !lineage(other.id, roles).some(({ id }) => id === role?.id)),
  );
  const base = bases.find(({ id }) => id === chosenBase)?.id ?? null;
  const permissions = ticked.filter((key) => !unfit.has(key));

  const isChanged =
    base !== draft.base_role_id || permissions.toSorted().join() !== draft.permissions.toSorted().join();

  const whyNotAdd = ({ key }: CatalogPermission): string | undefined => {
    if (unfit.has(key)) return 'For organization roles only';
    return role?.permissions.includes(key) ? undefined : whyNotGive(key, authority);
  };
  const canExtend = ({ id }: Role): boolean =>
    id === role?.base_role_id ||
    lineage(id, roles).every((each) => each.permissions.every((key) => !whyNotGive(key, authority)));

  return (
    <ActionForm
      action={(role ? updateRoleAction : createRoleAction).bind(null, place)}
      values={role && { id: role.id, version: role.version }}
      className="gap-x-10 gap-y-6 lg:grid-cols-[19rem_minmax(0,1fr)]"
    >
      <fieldset disabled={readOnly} className="grid min-w-0 grid-cols-1 content-start gap-4">
        <TextField name="name" label="Name" defaultValue={draft.name} />
        <TextareaField name="description" label="Description" defaultValue={draft.description} />
        <fieldset disabled={Boolean(role)} role="presentation" className="min-w-0">
          <RadioField
            name="scope"
            label="Scope"
            options={SCOPES}
            value={scope}
            onChange={setScope}
            hint={SCOPE_HINTS[scope]}
          />
        </fieldset>
        <SelectField
          name="baseRoleId"
          label="Base role"
          hint="This role gets all that its base holds, now and later."
          value={base ?? ''}
          onChange={(event) => setBase(event.target.value)}
        >
          <option value="">None</option>
          {bases.map((other) => (
            <option key={other.id} value={other.id} disabled={!canExtend(other)}>
              {canExtend(other) ? other.name : `${other.name} (holds more than you can give)`}
            </option>
          ))}
        </SelectField>
        <TextField
          name="rank"
          label="Rank"
          inputMode="numeric"
          defaultValue={draft.rank}
          hint={`${readOnly ? '' : `From ${bestEditableRank(authority)} to 1000. `}A lower number is higher, and members can change only those below them.`}
        />
        {role && !readOnly && <ReasonField />}
      </fieldset>

      {permissions.map((key) => (
        <input key={key} type="hidden" name="permissions[]" value={key} />
      ))}
      <PermissionList
        catalog={catalog}
        contents={roleContents({ base_role_id: base, permissions }, roles, catalog)}
        whyNotAdd={whyNotAdd}
        onToggle={
          readOnly ? undefined : (key, on) => setTicked(on ? [...ticked, key] : ticked.filter((other) => other !== key))
        }
      />

      {!readOnly && (
        <div className="sticky bottom-0 col-span-full grid grid-cols-1 gap-3 border-t bg-background py-3">
          {role && isChanged && (
            <ChangePreview fixed={{ name: role.name, description: '' }} className="max-h-[30dvh] overflow-y-auto" />
          )}
          <FormError />
          <div className="flex items-center justify-end gap-2">
            {role && (
              <p className="mr-auto text-muted-foreground">
                Applies at once to {countOf(role.holders, 'holder')}, and to roles that extend it.
              </p>
            )}
            <Button asChild variant="outline">
              <Link href={scopePath(place, '/roles')}>Cancel</Link>
            </Button>
            <SubmitButton>{role ? 'Save role' : 'Create role'}</SubmitButton>
          </div>
        </div>
      )}
    </ActionForm>
  );
}
