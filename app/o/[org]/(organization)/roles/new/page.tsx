import { protectedPage } from '@/components/access/protected-route';
import { PageHeader } from '@/components/shell/page-header';
import { Alert } from '@/components/ui/alert';
import { bestEditableRank, whyNotGive } from '@/lib/roles/obstacles';
import { getAuthority, getCatalog, listRoles } from '@/lib/roles/queries';
import { countOf } from '@/lib/ui/text';
import { RoleEditor, type Draft } from '../role-editor';

export const metadata = { title: 'New role' };

const BLANK: Draft = { name: '', description: '', scope: 'project', rank: 500, base_role_id: null, permissions: [] };

export default protectedPage(['roles.manage'], async (context, { from }) => {
  const [roles, catalog, authority] = await Promise.all([
    listRoles(context),
    getCatalog(context),
    getAuthority(context),
  ]);
  const source = roles.find(({ id }) => id === from);
  const model = source ?? BLANK;
  const draft: Draft = {
    ...model,
    name: source ? `${source.name} (copy)` : '',
    // A copy of the owner role should not outrank everyone by accident.
    rank: Math.max(model.rank, bestEditableRank(authority), 2),
    permissions: model.permissions.filter((key) => !whyNotGive(key, authority)),
  };
  const leftOut = model.permissions.length - draft.permissions.length;

  return (
    <>
      <PageHeader title="New role" description={source && `Starting from a copy of ${source.name}.`} />
      {leftOut > 0 && <Alert>The copy leaves out {countOf(leftOut, 'permission')} that you cannot give.</Alert>}
      <RoleEditor key={source?.id} draft={draft} roles={roles} catalog={catalog} authority={authority} />
    </>
  );
});
