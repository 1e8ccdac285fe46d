import { protectedPage } from '@/components/access/protected-route';
import { choiceFilter } from '@/components/example/choices';
import { statusColumn } from '@/components/example/money-lists';
import { AddRecordButton, deleteItem, editItem } from '@/components/example/record-editing';
import { RecordList } from '@/components/example/record-list';
import { PageHeader } from '@/components/shell/page-header';
import { scopePath } from '@/lib/access/scope';
import { BUDGET_STATUSES } from '@/lib/example/budgets/schema';
import { formatMoney } from '@/lib/example/format';
import { deleteBudget } from '../actions';
import { BudgetForm } from './budget-form';
import { spentColumns } from './spent-columns';

export const metadata = { title: 'Budgets' };

export default protectedPage(['budgets.view'], (context, searchParams) => (
  <>
    <PageHeader
      title="Budgets"
      description="What this production plans to spend. Totals cover the lines that you can see."
      actions={
        <AddRecordButton
          context={context}
          permission="budgets.create"
          label="New budget"
          dialog={<BudgetForm context={context} />}
        />
      }
    />
    <RecordList
      {...{ context, searchParams }}
      view="budget_list"
      recordType="budget"
      noun="budgets"
      filters={[choiceFilter('status', BUDGET_STATUSES)]}
      title={{
        header: 'Budget',
        detail: ({ notes }) => notes,
        href: ({ id }) => scopePath(context.scope, `/budgets/${id}`),
      }}
      columns={[
        statusColumn,
        {
          header: 'Planned',
          sort: 'planned',
          kind: 'number',
          cell: ({ planned, currency }) => formatMoney(planned, currency),
        },
        ...spentColumns(context),
      ]}
      actions={(budget) => [
        ...editItem(context, context.can('budgets.edit'), <BudgetForm context={context} budget={budget} />),
        ...deleteItem(context, context.can('budgets.delete'), {
          action: deleteBudget,
          ...budget,
          clearance: ['sensitive_data.project.view', 'sensitive_data.organization.view'],
          effect: 'Its lines go too.',
        }),
      ]}
    />
  </>
));
