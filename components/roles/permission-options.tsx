import type { ReactNode } from 'react';
import type { CatalogPermission } from '@/lib/roles/queries';
import { groupBy } from '@/lib/ui/group-by';

/** A select's options, by module. */
export function PermissionOptions({ catalog }: { catalog: CatalogPermission[] }): ReactNode {
  return (
    <>
      <option value="">Choose a permission</option>
      {groupBy(catalog, ({ module }) => module).map(([module, permissions]) => (
        <optgroup key={module} label={module}>
          {permissions.map(({ key, description }) => (
            <option key={key} value={key}>
              {description}
            </option>
          ))}
        </optgroup>
      ))}
    </>
  );
}
