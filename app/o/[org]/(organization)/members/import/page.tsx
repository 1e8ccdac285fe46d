import { protectedPage } from '@/components/access/protected-route';
import { PageHeader } from '@/components/shell/page-header';
import { getDirectory } from '@/lib/import/queries';
import { ImportForm } from './import-form';

export const metadata = { title: 'Import members' };

export default protectedPage(['members.manage'], async (context) => (
  <>
    <PageHeader
      title="Import members"
      description="Members gain the file’s roles, and everyone else in it is invited. Nothing is removed, and you see a preview first."
    />
    <ImportForm scope={context.scope} directory={await getDirectory(context)} />
  </>
));
