import { Plus } from 'lucide-react';
import { PermissionGate } from '@/components/access/permission-gate';
import { protectedPage } from '@/components/access/protected-route';
import { DataTable } from '@/components/data-table/data-table';
import { Titled } from '@/components/data-table/rows';
import { DialogButton, DialogForm } from '@/components/form/dialog-form';
import { NameSlugFields } from '@/components/form/name-slug-fields';
import { PageHeader } from '@/components/shell/page-header';
import { Badge } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import { scopePath } from '@/lib/access/scope';
import { listProjects, PROJECT_SORTS, projectsWith } from '@/lib/projects/queries';
import { oneOf, readListQuery } from '@/lib/server/list';
import { createProjectAction } from './actions';
import { MENU_PERMISSIONS, ProjectMenu } from './project-menu';

export const metadata = { title: 'Projects' };

const STATUSES = [
  { value: '', label: 'Any status' },
  { value: 'active', label: 'Active' },
  { value: 'archived', label: 'Archived' },
];

export default protectedPage([], async (context, searchParams) => {
  const { scope } = context;
  const query = readListQuery(searchParams, PROJECT_SORTS);
  const [page, ...held] = await Promise.all([
    listProjects(context, query, oneOf(query.params.status, ['active', 'archived'])),
    ...MENU_PERMISSIONS.map((permission) => projectsWith(context, permission)),
  ]);

  const createForm = (
    <DialogForm
      action={createProjectAction.bind(null, scope)}
      title="New project"
      description="You will be its Project Owner."
      submit="Create project"
    >
      <NameSlugFields prefix={scopePath(scope, '/p/')} />
    </DialogForm>
  );
  return (
    <>
      <PageHeader
        title="Projects"
        description="The projects that you can open."
        actions={
          <PermissionGate permission="projects.create" mode="disable">
            <DialogButton dialog={createForm}>
              <Plus />
              New project
            </DialogButton>
          </PermissionGate>
        }
      />
      <DataTable
        noun="projects"
        page={page}
        query={query}
        rowKey={(project) => project.id}
        filters={[{ name: 'status', label: 'Status', options: STATUSES }]}
        empty={
          context.can('projects.create')
            ? 'There is no project yet.'
            : 'You are not on a project yet. An admin can add you to one.'
        }
        columns={[
          {
            header: 'Project',
            sort: 'name',
            cell: ({ name, slug }) => (
              <Titled title={name} detail={slug} href={scopePath({ ...scope, project: slug })} />
            ),
          },
          {
            header: 'Status',
            cell: ({ archived_at }) =>
              archived_at ? (
                <Badge variant="outline">Archived</Badge>
              ) : (
                <span className="text-muted-foreground">Active</span>
              ),
          },
          {
            header: 'Created',
            sort: 'created_at',
            kind: 'wide',
            cell: ({ created_at }) => (
              <span className="text-muted-foreground">
                <Time value={created_at} />
              </span>
            ),
          },
          {
            header: 'Actions',
            kind: 'actions',
            cell: (project) => (
              <ProjectMenu
                org={scope.org}
                project={project}
                holds={(permission) => held[MENU_PERMISSIONS.indexOf(permission)]?.has(project.id) ?? false}
              />
            ),
          },
        ]}
      />
    </>
  );
});
