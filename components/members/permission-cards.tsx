import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import type { CatalogPermission } from '@/lib/roles/queries';
import { groupBy } from '@/lib/ui/group-by';

const SHOWN = 200;

/** Those of the catalog's permissions that are held. In a project, organization permissions are beside the point. */
export function heldIn(
  catalog: CatalogPermission[],
  keys: readonly string[],
  projectId: string | undefined,
): CatalogPermission[] {
  const held = new Set(keys);
  return catalog.filter(({ key, scope }) => held.has(key) && (!projectId || scope === 'project'));
}

/** Permissions by module, each a link to why it is held. */
export function PermissionCards({
  held,
  whyPath,
}: {
  held: CatalogPermission[];
  whyPath: (key: string) => string;
}): ReactNode {
  return (
    <>
      <div className="grid grid-cols-[repeat(auto-fill,minmax(min(16rem,100%),1fr))] gap-3 empty:hidden">
        {groupBy(held.slice(0, SHOWN), ({ module }) => module).map(([module, permissions]) => (
          <Card key={module} className="p-4">
            <h3 className="mb-1.5 text-xs text-muted-foreground">{module}</h3>
            <ul>
              {permissions.map(({ key, description }) => (
                <li key={key}>
                  <Link href={whyPath(key)} title="Why?" className="flex gap-2 py-0.5 hover:underline">
                    <Check className="mt-0.5 size-4 shrink-0 text-primary" />
                    {description}
                  </Link>
                </li>
              ))}
            </ul>
          </Card>
        ))}
      </div>
      {held.length > SHOWN && (
        <p className="text-muted-foreground">And {(held.length - SHOWN).toLocaleString('en')} more.</p>
      )}
    </>
  );
}
