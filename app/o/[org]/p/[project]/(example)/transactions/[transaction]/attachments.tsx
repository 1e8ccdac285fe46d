import type { ReactNode } from 'react';
import { AddRecordButton, deleteItem } from '@/components/example/record-editing';
import { RecordList } from '@/components/example/record-list';
import { DialogForm } from '@/components/form/dialog-form';
import { Section } from '@/components/shell/page-header';
import type { Rows } from '@/lib/example/queries';
import { MAX_ATTACHMENT_BYTES } from '@/lib/example/transactions/schema';
import type { SearchParams } from '@/lib/server/list';
import type { Context } from '@/lib/server/workspace';
import { attachFile, deleteAttachment } from '../../actions';
import { FileField } from './file-field';

export function Attachments({
  context,
  searchParams,
  transaction,
}: {
  context: Context;
  searchParams: SearchParams;
  transaction: Rows['transaction_list'];
}): ReactNode {
  const isOpen = ['draft', 'rejected'].includes(transaction.status) && context.can('transactions.create');
  const form = (
    <DialogForm
      action={attachFile.bind(null, context.scope)}
      values={{ id: transaction.id }}
      title="Attach a file"
      description="At most 5 MB. It is as restricted as the transaction is."
      submit="Attach"
    >
      <FileField maxBytes={MAX_ATTACHMENT_BYTES} />
    </DialogForm>
  );
  return (
    <Section
      title="Attachments"
      actions={
        <AddRecordButton context={context} permission="transactions.create" label="Attach a file" dialog={form} />
      }
    >
      <RecordList
        {...{ context, searchParams }}
        view="v_attachments"
        recordType="attachment"
        noun="attachments"
        select="id, name, size, created_by, is_restricted"
        where={{ transaction_id: transaction.id }}
        title={{ header: 'File', detail: ({ size }) => `${Math.ceil(size / 1024).toLocaleString('en')} KB` }}
        columns={[
          {
            header: 'Download',
            kind: 'number',
            cell: ({ id, name }) => (
              <a
                href={`/api/attachments/${id}`}
                download
                aria-label={`Download ${name}`}
                className="text-primary hover:underline"
              >
                Download
              </a>
            ),
          },
        ]}
        actions={(file) =>
          deleteItem(context, isOpen && file.created_by === context.workspace.user.id, {
            action: deleteAttachment,
            ...file,
          })
        }
      />
    </Section>
  );
}
