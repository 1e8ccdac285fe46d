'use client';

import { useState, type ReactNode } from 'react';
import type { Named } from '@/lib/access/workspace';
import { Combobox } from './combobox';
import { FieldGroup } from './fields';

interface ProjectFieldProps {
  label: string;
  defaultChosen?: Named;
  inDialog?: boolean;
}

/** One project, or none for organization-wide. It is sent as `projectId`. */
export function ProjectField({ label, defaultChosen, inDialog }: ProjectFieldProps): ReactNode {
  const [project, setProject] = useState(defaultChosen);
  return (
    <FieldGroup name="projectId" label={label}>
      <input type="hidden" name="projectId" value={project?.id ?? ''} />
      <Combobox
        inDialog={inDialog}
        label={label}
        kind="projects"
        none="Organization-wide"
        chosen={project?.name}
        onChoose={(option) => setProject(option && { id: option.id, name: option.label })}
      />
    </FieldGroup>
  );
}
