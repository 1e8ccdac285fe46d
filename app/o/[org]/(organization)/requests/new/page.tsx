import { protectedPage } from '@/components/access/protected-route';
import { PageHeader } from '@/components/shell/page-header';
import { findProject } from '@/lib/projects/queries';
import { getCatalog, listRoles } from '@/lib/roles/queries';
import { readParams } from '@/lib/server/list';
import { RequestForm } from './request-form';

export const metadata = { title: 'Ask for access' };

export default protectedPage([], async (context, searchParams) => {
  const params = readParams(searchParams);
  const [roles, catalog, project] = await Promise.all([
    listRoles(context),
    getCatalog(context),
    findProject(context, params.project),
  ]);
  return (
    <>
      <PageHeader title="Ask for access" description="Your request goes to everyone who could grant it." />
      <RequestForm
        roles={roles}
        catalog={catalog}
        project={project}
        permission={catalog.find(({ key }) => key === params.permission)?.key}
      />
    </>
  );
});
