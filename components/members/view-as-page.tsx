import { Eye } from 'lucide-react';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { protectedPage } from '@/components/access/protected-route';
import { EmptyState } from '@/components/data-table/empty-state';
import { projectFilter } from '@/components/data-table/project-filter';
import { Toolbar } from '@/components/data-table/toolbar';
import { MenuIcon } from '@/components/shell/menu-icon';
import { explainPath } from '@/lib/access/paths';
import { MENU_SECTIONS, menuTree, type MenuNode } from '@/lib/access/menu';
import { getMember, getMemberView } from '@/lib/members/queries';
import { findProject } from '@/lib/projects/queries';
import { getCatalog } from '@/lib/roles/queries';
import { readParams } from '@/lib/server/list';
import { personName, placeOf } from '@/lib/ui/text';
import { MemberHeader } from './member-header';
import { heldIn, PermissionCards } from './permission-cards';

/** The sidebar's look, with no links: following one would show the viewer's own data under the member's name. */
function MenuPicture({ nodes, className }: { nodes: MenuNode[]; className?: string }): ReactNode {
  return (
    <ul className={className}>
      {nodes.map(({ key, icon, label, children }) => (
        <li key={key}>
          <div className="flex h-8 items-center gap-2 px-2">
            <MenuIcon name={icon} />
            <span className="truncate">{label}</span>
          </div>
          {children.length > 0 && <MenuPicture nodes={children} className="ml-[15px] border-l pl-2" />}
        </li>
      ))}
    </ul>
  );
}

export const ViewAsPage = protectedPage<{ member: string }>(
  ['members.access.view'],
  async (context, searchParams, route) => {
    const { scope, workspace } = context;
    const params = readParams(searchParams);
    const [member, catalog, project] = await Promise.all([
      getMember(context, route.member),
      getCatalog(context),
      workspace.project ?? findProject(context, params.project),
    ]);
    if (!member) notFound();
    const view = await getMemberView(context, member.user_id, project?.id);
    const name = personName(member);
    const place = placeOf({ project: project?.name });
    const cannotOpen = project && view && !view.permissions.includes('projects.view');
    const tree = menuTree(view?.menu ?? [], scope).filter((node) => !cannotOpen || node.scope === 'organization');
    const held = heldIn(catalog, view?.permissions ?? [], project?.id);

    return (
      <>
        <MemberHeader context={context} member={member} />
        {!scope.project && (
          <Toolbar
            noun="scope"
            searchable={false}
            params={params}
            filters={[projectFilter(project, 'Organization-wide')]}
          />
        )}
        {view ? (
          <section
            aria-label={`Viewing as ${name}`}
            className="overflow-hidden rounded-xl border-2 border-dashed border-primary/50"
          >
            <p className="flex gap-2 border-b bg-primary/10 px-4 py-2.5">
              <Eye className="mt-0.5 size-4 shrink-0 text-primary" />
              <span className="min-w-0 wrap-anywhere">
                <strong className="font-medium">
                  Viewing as {name}, {place}. Read-only.
                </strong>{' '}
                You are still yourself, and no data is read as them.
              </span>
            </p>
            <div className="grid grid-cols-1 md:grid-cols-[14rem_minmax(0,1fr)]">
              <section aria-label="Their menu" className="space-y-4 bg-sidebar p-2 max-md:border-b md:border-r">
                {MENU_SECTIONS.map(([kind, heading]) => {
                  const nodes = tree.filter((node) => node.scope === kind);
                  return (
                    nodes.length > 0 && (
                      <div key={kind}>
                        <p className="px-2 py-1 text-xs text-muted-foreground">{heading}</p>
                        <MenuPicture nodes={nodes} />
                      </div>
                    )
                  );
                })}
                {tree.length === 0 && <p className="p-2 text-muted-foreground">They have no menu here.</p>}
              </section>
              <section aria-label="Their permissions" className="grid grid-cols-1 content-start gap-3 p-4">
                <h2 className="font-semibold">What they can do</h2>
                {(cannotOpen || held.length === 0) && (
                  <EmptyState>
                    {cannotOpen ? 'They cannot open this project.' : `They hold no permission ${place}.`}
                  </EmptyState>
                )}
                <PermissionCards
                  held={held}
                  whyPath={(permission) =>
                    explainPath(scope, { member: member.user_id, permission, project: project?.id })
                  }
                />
              </section>
            </div>
          </section>
        ) : (
          <EmptyState>You may not see members’ access {place}.</EmptyState>
        )}
      </>
    );
  },
);
