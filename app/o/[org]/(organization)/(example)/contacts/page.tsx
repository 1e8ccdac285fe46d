import type { ReactNode } from 'react';
import { protectedPage } from '@/components/access/protected-route';
import { Pair } from '@/components/example/choices';
import { AddRecordButton, deleteItem, editItem, RecordForm } from '@/components/example/record-editing';
import { RecordList } from '@/components/example/record-list';
import type { MenuAction } from '@/components/form/action-menu';
import { DialogForm } from '@/components/form/dialog-form';
import { TextField } from '@/components/form/fields';
import { PageHeader } from '@/components/shell/page-header';
import { Badge } from '@/components/ui/badge';
import type { Rows } from '@/lib/example/queries';
import type { Context } from '@/lib/server/workspace';
import { deleteContact, publishContact, saveContact } from '../actions';

export const metadata = { title: 'Contacts' };

type Contact = Rows['contacts'];

const PRIVACY = 'A contact is private to you and those who manage contacts, until one of them publishes it.';

function ContactForm({ context, contact }: { context: Context; contact?: Contact }): ReactNode {
  return (
    <RecordForm
      context={context}
      action={saveContact}
      record={contact}
      noun="contact"
      description={contact?.is_public ? 'All staff see this contact.' : PRIVACY}
    >
      <Pair>
        <TextField name="name" label="Name" defaultValue={contact?.name} />
        <TextField name="company" label="Company" defaultValue={contact?.company ?? ''} />
        <TextField name="email" label="Email" defaultValue={contact?.email ?? ''} />
        <TextField name="phone" label="Phone" defaultValue={contact?.phone ?? ''} />
      </Pair>
    </RecordForm>
  );
}

function publishItem({ scope }: Context, { id, name, is_public }: Contact): MenuAction {
  const label = is_public ? 'Make private' : 'Publish';
  const description = is_public
    ? 'Only its creator and those who manage contacts will see it.'
    : 'All staff will see it.';
  return {
    label,
    dialog: (
      <DialogForm
        action={publishContact.bind(null, scope)}
        values={{ id, is_public: String(!is_public) }}
        title={`${label}: ${name}`}
        description={description}
        submit={label}
      />
    ),
  };
}

export default protectedPage([], (context, searchParams) => {
  const manages = context.can('contacts.manage');
  const mayEdit = (contact: Contact): boolean =>
    manages || (!contact.is_public && contact.created_by === context.workspace.user.id);
  return (
    <>
      <PageHeader
        title="Contacts"
        description={PRIVACY}
        actions={<AddRecordButton context={context} label="New contact" dialog={<ContactForm context={context} />} />}
      />
      <RecordList
        {...{ context, searchParams }}
        view="contacts"
        noun="contacts"
        search={['name', 'company', 'email', 'phone']}
        title={{ header: 'Contact', detail: ({ company }) => company }}
        columns={[
          { header: 'Email', sort: 'email', kind: 'wide', cell: ({ email }) => email },
          { header: 'Phone', cell: ({ phone }) => phone },
          {
            header: 'Shared',
            sort: 'is_public',
            cell: ({ is_public }) => (is_public ? <Badge>Public</Badge> : <Badge variant="outline">Private</Badge>),
          },
        ]}
        actions={(contact) => [
          ...editItem(context, mayEdit(contact), <ContactForm context={context} contact={contact} />),
          ...(manages ? [publishItem(context, contact)] : []),
          ...deleteItem(context, manages, { action: deleteContact, ...contact }),
        ]}
      />
    </>
  );
});
