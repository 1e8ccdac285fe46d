import { Check, CornerDownRight, Download } from 'lucide-react';
import { protectedPage } from '@/components/access/protected-route';
import { PermissionMatrix } from '@/components/roles/permission-matrix';
import { PageHeader } from '@/components/shell/page-header';
import { Button } from '@/components/ui/button';
import { matrixContents } from '@/lib/access/role-contents';
import { scopePath } from '@/lib/access/scope';
import { getCatalog, listRoles } from '@/lib/roles/queries';
import { filterRoles, ROLE_FILTERS } from '../role-filters';

export const metadata = { title: 'Role matrix' };

export default protectedPage(['roles.view'], async (context, searchParams) => {
  const [roles, catalog] = await Promise.all([listRoles(context), getCatalog(context)]);
  const columns = filterRoles(roles, searchParams).map((role) => ({
    key: role.id,
    label: role.name,
    href: scopePath(context.scope, `/roles/${role.id}`),
    projectOnly: role.scope === 'project',
    contents: () => matrixContents(role, roles, catalog),
  }));
  return (
    <>
      <PageHeader
        title="Role matrix"
        description={
          <div className="flex flex-wrap gap-x-4 *:flex *:items-center *:gap-1.5 [&_svg]:size-3.5 [&_svg]:text-primary">
            <span>What each role holds, best rank first.</span>
            <span>
              <Check />
              Named by the role
            </span>
            <span>
              <CornerDownRight />
              Inherited or implied
            </span>
          </div>
        }
        actions={
          <Button asChild variant="outline">
            <a href={scopePath(context.scope, '/roles/matrix/export')} download>
              <Download />
              Export
            </a>
          </Button>
        }
      />
      <PermissionMatrix
        noun="roles"
        catalog={catalog}
        columns={columns}
        searchParams={searchParams}
        filters={ROLE_FILTERS}
      />
    </>
  );
});
