import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { EmptyState } from '@/components/data-table/empty-state';
import { Section } from '@/components/shell/page-header';
import { Card } from '@/components/ui/card';
import { getMember } from '@/lib/members/queries';
import { getCatalog } from '@/lib/roles/queries';
import type { Context } from '@/lib/server/workspace';
import { groupBy } from '@/lib/ui/text';
import { RoleBadges } from './member-cells';

const SHOWN = 200;

/** The viewer's own roles and permissions in the page's scope. */
export async function MyAccess({ context }: { context: Context }): Promise<ReactNode> {
  const { workspace, projectId } = context;
  const [me, catalog] = await Promise.all([getMember(context, workspace.user.id), getCatalog(context)]);
  const keys = new Set(workspace.permissions);
  const held = catalog.filter(({ key, scope }) => keys.has(key) && (!projectId || scope === 'project'));

  return (
    <Section
      title={projectId ? 'What you can do here' : 'What you can do organization-wide'}
      actions={<RoleBadges assignments={me?.assignments.filter((each) => projectId || !each.project_id) ?? []} />}
    >
      {held.length === 0 && <EmptyState>You hold no organization-wide permission.</EmptyState>}
      <div className="grid grid-cols-1 gap-3 sm:grid-cols-2 lg:grid-cols-3">
        {groupBy(held.slice(0, SHOWN), ({ module }) => module).map(([module, permissions]) => (
          <Card key={module} className="p-4">
            <h3 className="mb-2 text-xs text-muted-foreground">{module}</h3>
            <ul className="space-y-1">
              {permissions.map(({ key, description }) => (
                <li key={key} className="flex gap-2">
                  <Check className="mt-0.5 size-4 shrink-0 text-primary" />
                  {description}
                </li>
              ))}
            </ul>
          </Card>
        ))}
      </div>
      {held.length > SHOWN && (
        <p className="text-muted-foreground">And {(held.length - SHOWN).toLocaleString('en')} more.</p>
      )}
    </Section>
  );
}
