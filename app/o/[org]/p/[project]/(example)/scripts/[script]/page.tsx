import { notFound } from 'next/navigation';
import { protectedPage } from '@/components/access/protected-route';
import { RecordHeader } from '@/components/example/record-header';
import { getRecord } from '@/lib/example/queries';
import { capitalize } from '@/lib/ui/text';
import { ScriptForm } from '../script-form';

export const metadata = { title: 'Script' };

export default protectedPage<{ script: string }>(['scripts.view'], async (context, _, params) => {
  const script = (await getRecord(context, 'v_scripts', params.script)) ?? notFound();
  return (
    <>
      <RecordHeader
        context={context}
        type="script"
        record={script}
        editForm={context.can('scripts.edit') && <ScriptForm context={context} script={script} />}
      >
        {capitalize(script.revision)} revision
      </RecordHeader>
      <pre className="max-w-3xl rounded-lg border p-6 whitespace-pre-wrap">{script.body}</pre>
    </>
  );
});
