'use client';

import { useState, type ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { Combobox } from '@/components/form/combobox';
import { DialogForm } from '@/components/form/dialog-form';
import { FieldGroup, TextField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import { WindowFields } from '@/components/form/window-fields';
import type { Place } from '@/lib/access/workspace';
import { lendAction } from './actions';

/** `suggested` is where the form starts. Without it, that is organization-wide. */
export function LendForm({ suggested }: { suggested: Omit<Place, 'id'> | undefined }): ReactNode {
  const { organization } = useWorkspace();
  const [project, setProject] = useState(suggested);
  return (
    <DialogForm
      action={lendAction.bind(null, { org: organization.slug, project: project?.slug })}
      title="Lend permissions"
      description="You keep them too. Your colleague holds them only while you do, and cannot pass them on."
      submit="Lend"
    >
      <PickerField name="delegateId" label="Colleague" kind="members" single />
      <FieldGroup name="where" label="Where">
        <Combobox
          inDialog
          label="Where"
          kind="projects"
          none="Organization-wide"
          chosen={project?.name}
          onChoose={(option) => setProject(option && { name: option.label, slug: option.detail })}
        />
      </FieldGroup>
      <PickerField
        key={project?.slug}
        name="permissions"
        label="Permissions"
        kind="permissions/lendable"
        project={project?.slug}
      />
      <WindowFields mustEnd />
      <TextField name="reason" label="Reason (optional)" hint="Your colleague and admins can read it." />
    </DialogForm>
  );
}
