import type { ReactNode } from 'react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { EmptyState } from '@/components/data-table/empty-state';
import { Rows, Titled } from '@/components/data-table/rows';
import { DialogButton, DialogForm } from '@/components/form/dialog-form';
import { Badge } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import type { DutyException } from '@/lib/duties/queries';
import type { Context } from '@/lib/server/workspace';
import { approveExceptionAction, removeExceptionAction } from './actions';

interface ExceptionsProps {
  context: Context;
  exceptions: DutyException[];
  /** The pair and the place, in words. */
  describe: (exception: DutyException) => string;
  lockedBecause: string | undefined;
}

export function Exceptions({
  context: { scope, workspace },
  exceptions,
  describe,
  lockedBecause,
}: ExceptionsProps): ReactNode {
  if (exceptions.length === 0) return <EmptyState>There is no exception.</EmptyState>;
  const buttons = (row: DutyException): ReactNode => {
    const form = { values: { id: row.id }, description: `${row.member} may hold ${describe(row)}: “${row.reason}”` };
    const isInvolved = [row.created_by, row.user_id].includes(workspace.user.id);
    return (
      <div className="flex justify-end gap-1 py-1 max-sm:flex-col">
        {!row.approved_at && (
          <DisabledBecause
            reason={
              lockedBecause ??
              (isInvolved ? 'This needs a second admin, who neither proposed it nor gains from it.' : undefined)
            }
          >
            <DialogButton
              variant="outline"
              size="sm"
              aria-label={`Approve the exception for ${row.member}`}
              dialog={
                <DialogForm
                  {...form}
                  action={approveExceptionAction.bind(null, scope)}
                  title="Approve this exception?"
                  submit="Approve"
                />
              }
            >
              Approve
            </DialogButton>
          </DisabledBecause>
        )}
        <DisabledBecause reason={lockedBecause}>
          <DialogButton
            variant="ghost"
            size="sm"
            aria-label={`Remove the exception for ${row.member}`}
            dialog={
              <DialogForm
                {...form}
                action={removeExceptionAction.bind(null, scope)}
                title="Remove this exception?"
                submit="Remove"
                destructive
              />
            }
          >
            Remove
          </DialogButton>
        </DisabledBecause>
      </div>
    );
  };
  return (
    <Rows
      noun="exceptions"
      rows={exceptions}
      rowKey={(row) => row.id}
      columns={[
        { header: 'Member', cell: (row) => <Titled title={row.member} detail={`${describe(row)}. ${row.reason}`} /> },
        {
          header: 'Status',
          cell: (row) => (
            <>
              {row.approved_at ? <Badge>Approved</Badge> : <Badge variant="secondary">Proposed</Badge>}
              <div className="text-xs text-muted-foreground">
                By{' '}
                {[row.proposer ?? 'a former admin', row.approved_at && (row.approver ?? 'a former admin')]
                  .filter(Boolean)
                  .join(' and ')}
                , until <Time value={row.expires_at} edge="end" />
              </div>
            </>
          ),
        },
        { header: 'Actions', kind: 'actions', cell: buttons },
      ]}
    />
  );
}
