import type { ReactNode } from 'react';
import { EmptyState } from '@/components/data-table/empty-state';
import { Section } from '@/components/shell/page-header';
import { explainPath } from '@/lib/access/paths';
import { getMember } from '@/lib/members/queries';
import { getCatalog } from '@/lib/roles/queries';
import type { Context } from '@/lib/server/workspace';
import { RoleBadges } from './member-cells';
import { heldIn, PermissionCards } from './permission-cards';

/** The viewer's own roles and permissions in the page's scope. */
export async function MyAccess({ context }: { context: Context }): Promise<ReactNode> {
  const { workspace, projectId, scope } = context;
  const [me, catalog] = await Promise.all([getMember(context, workspace.user.id), getCatalog(context)]);
  const held = heldIn(catalog, workspace.permissions, projectId);

  return (
    <Section
      title={projectId ? 'What you can do here' : 'What you can do organization-wide'}
      actions={<RoleBadges assignments={me?.assignments.filter((each) => projectId || !each.project_id) ?? []} />}
    >
      {held.length === 0 && <EmptyState>You hold no organization-wide permission.</EmptyState>}
      <PermissionCards
        held={held}
        whyPath={(permission) => explainPath(scope, { member: 'me', permission, project: projectId })}
      />
    </Section>
  );
}
