import { Folder } from 'lucide-react';
import { protectedPage } from '@/components/access/protected-route';
import { EmptyState } from '@/components/data-table/empty-state';
import { MyAccess } from '@/components/members/my-access';
import { AccessOverview } from '@/components/overview/access-overview';
import { PageHeader, Section } from '@/components/shell/page-header';
import { Link } from '@/components/ui/link';
import { scopePath } from '@/lib/access/scope';

export const metadata = { title: 'Home' };

const PROJECTS_SHOWN = 12;

export default protectedPage([], (context, searchParams) => {
  const { organization, projects } = context.workspace;
  const toProjects = (label: string) => (
    <Link href={scopePath(context.scope, '/projects')} className="text-primary underline">
      {label}
    </Link>
  );
  return (
    <>
      <PageHeader title={organization.name} />
      <Section title="Your projects" actions={projects.length > PROJECTS_SHOWN && toProjects('See all')}>
        {projects.length === 0 ? (
          <EmptyState>
            {context.can('projects.create') ? (
              <>There is no project yet. {toProjects('Create the first')}</>
            ) : (
              'You are not on a project yet. An admin can add you to one.'
            )}
          </EmptyState>
        ) : (
          <ul className="grid grid-cols-1 gap-3 sm:grid-cols-2 lg:grid-cols-3">
            {projects.slice(0, PROJECTS_SHOWN).map(({ slug, name }) => (
              <li key={slug}>
                <Link
                  href={scopePath({ org: organization.slug, project: slug })}
                  className="flex items-center gap-3 rounded-lg border p-4 font-medium hover:bg-sidebar"
                >
                  <Folder className="size-4 shrink-0 text-primary" />
                  <span className="truncate">{name}</span>
                </Link>
              </li>
            ))}
          </ul>
        )}
      </Section>
      {context.can('members.access.view') ? (
        <AccessOverview context={context} searchParams={searchParams} />
      ) : (
        <MyAccess context={context} />
      )}
    </>
  );
});
