import type { Column } from '@/components/data-table/rows';
import { formatMoney } from '@/lib/example/format';
import type { Context } from '@/lib/server/workspace';

/** None for someone who sees no transactions, whose sum would be a misleading zero. */
export function spentColumns(context: Context): Column<{ spent: number | null; currency: string }>[] {
  if (!context.can('transactions.view')) return [];
  return [
    {
      header: 'Spent',
      sort: 'spent',
      kind: 'wide-number',
      cell: ({ spent, currency }) => formatMoney(spent, currency),
    },
  ];
}
