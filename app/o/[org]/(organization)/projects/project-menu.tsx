import type { ReactNode } from 'react';
import { ActionMenu } from '@/components/form/action-menu';
import { DialogForm } from '@/components/form/dialog-form';
import { TextField } from '@/components/form/fields';
import { NameSlugFields } from '@/components/form/name-slug-fields';
import { describeNeed } from '@/lib/access/describe';
import { scopePath } from '@/lib/access/scope';
import type { Project } from '@/lib/projects/queries';
import { archiveProjectAction, deleteProjectAction, renameProjectAction } from './actions';

export const MENU_PERMISSIONS = ['members.view', 'projects.edit', 'projects.delete'] as const;

interface ProjectMenuProps {
  org: string;
  project: Project;
  /** Whether the viewer holds the permission in this project. */
  holds: (permission: (typeof MENU_PERMISSIONS)[number]) => boolean;
}

export function ProjectMenu({ org, project, holds }: ProjectMenuProps): ReactNode {
  const scope = { org, project: project.slug };
  const needs = (permission: (typeof MENU_PERMISSIONS)[number]): string | undefined =>
    holds(permission) ? undefined : describeNeed([permission]);
  const verb = project.archived_at ? 'Restore' : 'Archive';

  const rename = (
    <DialogForm
      action={renameProjectAction.bind(null, scope)}
      title={`Rename ${project.name}`}
      description="Its team and records stay as they are."
      submit="Save"
    >
      <NameSlugFields prefix={scopePath({ org }, '/p/')} current={project} />
    </DialogForm>
  );
  const archive = (
    <DialogForm
      action={archiveProjectAction.bind(null, scope)}
      values={{ archived: String(!project.archived_at) }}
      title={`${verb} ${project.name}?`}
      description={
        project.archived_at
          ? 'It returns to the project switcher, and its records can be changed again.'
          : 'It leaves the project switcher, and its records become read-only. You can restore it later.'
      }
      submit={`${verb} project`}
    />
  );
  const remove = (
    <DialogForm
      action={deleteProjectAction.bind(null, scope)}
      title={`Delete ${project.name}?`}
      description="All its records, and every role assignment, override and delegation in it, are deleted for good. To keep them, archive it instead."
      submit="Delete project"
      destructive
    >
      <TextField name="confirmation" label={`Type ${project.slug} to confirm`} />
    </DialogForm>
  );

  return (
    <ActionMenu
      subject={project.name}
      actions={[
        { label: 'Team', disabledBecause: needs('members.view'), href: scopePath(scope, '/team') },
        { label: 'Rename', disabledBecause: needs('projects.edit'), dialog: rename },
        { label: verb, disabledBecause: needs('projects.edit'), dialog: archive },
        { label: 'Delete', disabledBecause: needs('projects.delete'), dialog: remove },
      ]}
    />
  );
}
