// Invoices and payments look the same to staff and in the portals. Only the policies differ.
import type { ComponentProps, ReactNode } from 'react';
import type { Column } from '@/components/data-table/rows';
import { Time } from '@/components/ui/time';
import { INVOICE_STATUSES } from '@/lib/example/budgets/schema';
import { formatDay, formatMoney } from '@/lib/example/format';
import type { Rows } from '@/lib/example/queries';
import { choiceFilter, Status } from './choices';
import { RecordList } from './record-list';

export const amountColumn: Column<{ amount: number; currency: string }> = {
  header: 'Amount',
  sort: 'amount',
  kind: 'number',
  cell: ({ amount, currency }) => formatMoney(amount, currency),
};

export const statusColumn: Column<{ status: string }> = {
  header: 'Status',
  sort: 'status',
  kind: 'wide',
  cell: ({ status }) => <Status value={status} />,
};

type ListProps<View extends keyof Rows> = Pick<
  ComponentProps<typeof RecordList<View>>,
  'context' | 'searchParams' | 'actions'
>;

export function InvoiceList(props: ListProps<'customer_invoices'>): ReactNode {
  return (
    <RecordList
      {...props}
      view="customer_invoices"
      noun="invoices"
      title={{ header: 'Invoice', detail: ({ due_on }) => due_on && `Due ${formatDay(due_on)}` }}
      filters={[choiceFilter('status', INVOICE_STATUSES)]}
      columns={[{ ...statusColumn, kind: undefined }, amountColumn]}
    />
  );
}

export function PaymentList({
  href,
  ...props
}: ListProps<'v_payments'> & { href?: (payment: Rows['v_payments']) => string }): ReactNode {
  return (
    <RecordList
      {...props}
      view="v_payments"
      noun="payments"
      search={['name', 'reference']}
      title={{ header: 'Payment', detail: ({ reference }) => reference, href }}
      filters={[choiceFilter('status', ['paid', 'reversed'])]}
      columns={[
        { header: 'Date', sort: 'created_at', kind: 'wide', cell: ({ created_at }) => <Time value={created_at} /> },
        { ...statusColumn, kind: undefined },
        amountColumn,
      ]}
    />
  );
}
