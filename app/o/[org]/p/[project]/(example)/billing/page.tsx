import type { ReactNode } from 'react';
import { protectedPage } from '@/components/access/protected-route';
import { ChoiceField, chosen, Pair } from '@/components/example/choices';
import { InvoiceList } from '@/components/example/money-lists';
import { AddRecordButton, deleteItem, editItem, RecordForm } from '@/components/example/record-editing';
import { TextField } from '@/components/form/fields';
import { PickerField } from '@/components/form/picker-field';
import { PageHeader } from '@/components/shell/page-header';
import { INVOICE_STATUSES } from '@/lib/example/budgets/schema';
import { CURRENCIES } from '@/lib/example/format';
import type { Rows } from '@/lib/example/queries';
import type { Context } from '@/lib/server/workspace';
import { deleteInvoice, saveInvoice } from '../actions';

export const metadata = { title: 'Billing' };

function InvoiceForm({ context, invoice }: { context: Context; invoice?: Rows['customer_invoices'] }): ReactNode {
  return (
    <RecordForm
      context={context}
      action={saveInvoice}
      record={invoice}
      noun="invoice"
      description="The customer that you choose sees it in their portal."
    >
      <TextField name="name" label="Name" defaultValue={invoice?.name} />
      <Pair>
        <TextField name="amount" label="Amount" inputMode="decimal" defaultValue={invoice?.amount} />
        <ChoiceField name="currency" values={CURRENCIES} current={invoice?.currency} />
        <TextField name="due_on" label="Due (optional)" type="date" defaultValue={invoice?.due_on ?? ''} />
        <ChoiceField name="status" values={INVOICE_STATUSES} current={invoice?.status} />
      </Pair>
      <PickerField
        single
        name="customer_id"
        label="Customer (optional)"
        kind="customers"
        defaultChosen={chosen(invoice?.customer_id, null)}
      />
    </RecordForm>
  );
}

export default protectedPage(['billing.view'], (context, searchParams) => (
  <>
    <PageHeader
      title="Billing"
      description="What this production has invoiced."
      actions={
        <AddRecordButton
          context={context}
          permission="billing.edit"
          label="New invoice"
          dialog={<InvoiceForm context={context} />}
        />
      }
    />
    <InvoiceList
      {...{ context, searchParams }}
      actions={(invoice) => [
        ...editItem(context, context.can('billing.edit'), <InvoiceForm context={context} invoice={invoice} />),
        ...deleteItem(context, context.can('billing.edit'), { action: deleteInvoice, ...invoice }),
      ]}
    />
  </>
));
