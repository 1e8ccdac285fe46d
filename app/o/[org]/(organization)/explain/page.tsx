import type { ReactNode } from 'react';
import { protectedPage } from '@/components/access/protected-route';
import { EmptyState } from '@/components/data-table/empty-state';
import { projectFilter } from '@/components/data-table/project-filter';
import { Toolbar } from '@/components/data-table/toolbar';
import { PageHeader, Section } from '@/components/shell/page-header';
import { describeNeed } from '@/lib/access/describe';
import { explainAccess, listHolders } from '@/lib/explain/queries';
import { memberPath } from '@/lib/members/paths';
import { findPerson } from '@/lib/members/queries';
import { findProject } from '@/lib/projects/queries';
import { findPermission } from '@/lib/roles/queries';
import { readListQuery } from '@/lib/server/list';
import { countOf, personName, placeOf } from '@/lib/ui/text';
import { Holders } from './holders';
import { Verdict } from './verdict';

export const metadata = { title: 'Explain access' };

// Anyone may ask about themselves, and a project's admin about that project, so the database decides who gets an answer.
export default protectedPage([], async (context, searchParams) => {
  const { scope, workspace, can } = context;
  const query = readListQuery(searchParams, ['name']);
  const { params } = query;
  const [person, permission, project] = await Promise.all([
    findPerson(context, params.member === 'me' ? workspace.user.id : params.member),
    findPermission(context, params.permission),
    findProject(context, params.project),
  ]);
  const place = placeOf({ project: project?.name });
  const notShown = (
    <EmptyState>
      Others’ access {place} is not shown. {describeNeed(['members.access.view'])}
    </EmptyState>
  );

  async function answer(): Promise<ReactNode> {
    if ((params.member && !person) || (params.project && !project)) {
      return (
        <EmptyState>
          {params.member && !person
            ? 'That member does not exist, or you cannot see them.'
            : 'That project does not exist, or you cannot see it.'}{' '}
          Choose another.
        </EmptyState>
      );
    }
    if (!permission)
      return (
        <EmptyState>Choose a permission, to see {person ? 'whether it is held and why' : 'who holds it'}.</EmptyState>
      );
    const asked = `“${permission.description}” ${place}`;

    if (!person) {
      const page = await listHolders(context, permission.key, project?.id, query);
      const among = can('members.view') ? '' : ', among those that you can see';
      return page ? (
        <Section
          title={`Who holds ${asked}`}
          description={`${countOf(page.total, 'member')}${among}. Choose one to see the whole chain.`}
        >
          <Holders page={page} query={query} />
        </Section>
      ) : (
        notShown
      );
    }

    const explanation = await explainAccess(context, person.id, permission.key, project?.id);
    if (!explanation) return notShown;
    const isMe = person.id === workspace.user.id;
    const verb = explanation.allowed ? (isMe ? 'hold' : 'holds') : `${isMe ? 'do' : 'does'} not hold`;
    const pageScope = can('members.access.view') ? scope : !isMe && project && { ...scope, project: project.slug };
    return (
      <Verdict
        context={context}
        subject={{ name: personName(person), href: pageScope ? memberPath(pageScope, person.id) : undefined }}
        headline={`${isMe ? 'You' : personName(person)} ${verb} ${asked}.`}
        explanation={explanation}
      />
    );
  }

  return (
    <>
      <PageHeader title="Explain access" description="Why someone can or cannot do a thing, or who can." />
      <Toolbar
        noun="question"
        searchable={false}
        params={params}
        filters={[
          {
            name: 'member',
            label: 'Member',
            kind: 'members/all',
            none: 'Everyone',
            chosen: person && personName(person),
          },
          {
            name: 'permission',
            label: 'Permission',
            kind: 'permissions',
            none: 'No permission chosen',
            chosen: permission?.description,
          },
          projectFilter(project, 'Organization-wide'),
        ]}
      />
      {await answer()}
    </>
  );
});
