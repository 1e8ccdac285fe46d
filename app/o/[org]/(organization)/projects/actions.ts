'use server';

import { createProject, deleteProject, updateProject } from '@/lib/projects/mutations';
import { archiveSchema, deleteProjectSchema, projectSchema } from '@/lib/projects/schema';
import { guardedAction } from '@/lib/server/action';

export const createProjectAction = guardedAction('projects.create', projectSchema, async (context, input) => {
  await createProject(context, input);
  return { message: 'Project created.' };
});

export const renameProjectAction = guardedAction('projects.edit', projectSchema, async (context, input) => {
  await updateProject(context, input);
  return { message: 'Project renamed.' };
});

export const archiveProjectAction = guardedAction('projects.edit', archiveSchema, async (context, { archived }) => {
  await updateProject(context, { archived_at: archived ? new Date().toISOString() : null });
  return { message: archived ? 'Project archived.' : 'Project restored.' };
});

export const deleteProjectAction = guardedAction(
  'projects.delete',
  deleteProjectSchema,
  async (context, { confirmation }) => {
    await deleteProject(context, confirmation);
    return { message: 'Project deleted.' };
  },
);
