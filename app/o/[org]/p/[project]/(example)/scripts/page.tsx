import { protectedPage } from '@/components/access/protected-route';
import { choiceFilter, Status } from '@/components/example/choices';
import { AddRecordButton, deleteItem } from '@/components/example/record-editing';
import { RecordList } from '@/components/example/record-list';
import { PageHeader } from '@/components/shell/page-header';
import { scopePath } from '@/lib/access/scope';
import { REVISIONS } from '@/lib/example/production/schema';
import { deleteScript } from '../actions';
import { ScriptForm } from './script-form';

export const metadata = { title: 'Scripts' };

export default protectedPage(['scripts.view'], (context, searchParams) => (
  <>
    <PageHeader
      title="Scripts"
      description="The current pages."
      actions={
        <AddRecordButton
          context={context}
          permission="scripts.edit"
          label="New script"
          dialog={<ScriptForm context={context} />}
        />
      }
    />
    <RecordList
      {...{ context, searchParams }}
      view="v_scripts"
      recordType="script"
      noun="scripts"
      select="id, name, revision, is_restricted"
      search={['name', 'body']}
      filters={[choiceFilter('revision', REVISIONS)]}
      title={{ header: 'Script', href: ({ id }) => scopePath(context.scope, `/scripts/${id}`) }}
      columns={[{ header: 'Revision', sort: 'revision', cell: ({ revision }) => <Status value={revision} /> }]}
      actions={(script) => deleteItem(context, context.can('scripts.edit'), { action: deleteScript, ...script })}
    />
  </>
));
