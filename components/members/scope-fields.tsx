'use client';

import { useState, type ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { RadioField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import { Alert } from '@/components/ui/alert';

const PLACES = [
  { value: 'projects', label: 'In some projects' },
  { value: 'organization', label: 'Organization-wide' },
] as const;

/** Where a grant applies. On a project's pages that is the project. `onlyWide` says why there is no choice. */
export function ScopeFields({ onlyWide }: { onlyWide?: string }): ReactNode {
  const { project } = useWorkspace();
  const [where, setWhere] = useState<(typeof PLACES)[number]['value']>('projects');

  if (project || onlyWide) {
    return (
      <>
        <input type="hidden" name="where" value={project ? 'projects' : 'organization'} />
        {project ? <input type="hidden" name="projectIds[]" value={project.id} /> : <Alert>{onlyWide}</Alert>}
      </>
    );
  }
  return (
    <>
      <RadioField
        name="where"
        label="Where"
        options={PLACES}
        value={where}
        onChange={setWhere}
        hint={where === 'organization' && 'In every project, present and future.'}
      />
      {where === 'projects' && <PickerField name="projectIds" label="Projects" kind="projects" />}
    </>
  );
}
