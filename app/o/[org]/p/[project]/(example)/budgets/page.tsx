import { Plus } from 'lucide-react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { PermissionGate } from '@/components/access/permission-gate';
import { protectedPage } from '@/components/access/protected-route';
import { DataTable } from '@/components/data-table/data-table';
import { Titled } from '@/components/data-table/rows';
import { DialogButton } from '@/components/form/dialog-form';
import { PageHeader } from '@/components/shell/page-header';
import { Badge } from '@/components/ui/badge';
import { BUDGET_SORTS, listBudgets } from '@/lib/example/budgets/queries';
import { readListQuery } from '@/lib/server/list';
import { BudgetForm, STATUS_OPTIONS } from './budget-form';

export const metadata = { title: 'Budgets' };

export default protectedPage(['budgets.view'], async (context, searchParams) => {
  const { scope } = context;
  const query = readListQuery(searchParams, BUDGET_SORTS);
  const archived = context.workspace.project?.archived ? 'This project is archived.' : undefined;
  return (
    <>
      <PageHeader
        title="Budgets"
        description="What this production plans to spend."
        actions={
          <PermissionGate permission="budgets.create" mode="disable">
            <DisabledBecause reason={archived}>
              <DialogButton dialog={<BudgetForm scope={scope} />}>
                <Plus />
                New budget
              </DialogButton>
            </DisabledBecause>
          </PermissionGate>
        }
      />
      <DataTable
        noun="budgets"
        page={await listBudgets(context, query)}
        query={query}
        rowKey={(budget) => budget.id}
        filters={[
          { name: 'status', label: 'Status', options: [{ value: '', label: 'Any status' }, ...STATUS_OPTIONS] },
        ]}
        empty="This project has no budget yet."
        columns={[
          { header: 'Budget', sort: 'name', cell: ({ name, notes }) => <Titled title={name} detail={notes} /> },
          {
            header: 'Status',
            sort: 'status',
            kind: 'wide',
            cell: ({ status }) => (
              <Badge variant={status === 'active' ? 'default' : 'outline'} className="capitalize">
                {status}
              </Badge>
            ),
          },
          {
            header: 'Amount',
            sort: 'amount',
            kind: 'number',
            cell: ({ amount, currency }) => Number(amount).toLocaleString('en', { style: 'currency', currency }),
          },
          {
            header: 'Actions',
            kind: 'actions',
            cell: (budget) =>
              !archived && (
                <PermissionGate permission="budgets.edit">
                  <DialogButton
                    variant="ghost"
                    size="sm"
                    aria-label={`Edit ${budget.name}`}
                    dialog={<BudgetForm scope={scope} budget={budget} />}
                  >
                    Edit
                  </DialogButton>
                </PermissionGate>
              ),
          },
        ]}
      />
    </>
  );
});
