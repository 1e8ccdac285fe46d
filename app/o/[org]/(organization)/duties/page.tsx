import type { ReactNode } from 'react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { protectedPage } from '@/components/access/protected-route';
import { DataTable } from '@/components/data-table/data-table';
import { EmptyState } from '@/components/data-table/empty-state';
import { Rows, Titled } from '@/components/data-table/rows';
import { AddButton } from '@/components/form/add-button';
import { DialogButton, DialogForm } from '@/components/form/dialog-form';
import { Period } from '@/components/members/member-cells';
import { PageHeader, Section } from '@/components/shell/page-header';
import { Badge } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import { whyNot } from '@/lib/access/describe';
import { describePair, getDuties, listViolations, type Conflict, type Violation } from '@/lib/duties/queries';
import { memberPath } from '@/lib/members/paths';
import { getCatalog } from '@/lib/roles/queries';
import { readListQuery } from '@/lib/server/list';
import { placeOf } from '@/lib/ui/text';
import { removeConflictAction } from './actions';
import { ConflictForm, ExceptionForm } from './duty-forms';
import { Exceptions } from './exceptions';

export const metadata = { title: 'Separation of duties' };

export default protectedPage(['members.access.view'], async (context, searchParams) => {
  const { scope, can } = context;
  const query = readListQuery(searchParams, ['member']);
  const [{ conflicts, exceptions }, violations, catalog] = await Promise.all([
    getDuties(context),
    listViolations(context, query),
    getCatalog(context),
  ]);
  const rulesLocked = whyNot(context, 'duties.manage');
  const exceptionsLocked = can('members.manage') ? undefined : rulesLocked;
  const describe = ({
    conflict_id,
    project_id,
    project,
  }: Pick<Violation, 'conflict_id' | 'project_id' | 'project'>): string => {
    const conflict = conflicts.find(({ id }) => id === conflict_id);
    return `${conflict ? describePair(conflict) : 'a pair'} ${placeOf({ project, project_id })}`;
  };

  const removeButton = (conflict: Conflict): ReactNode => (
    <DisabledBecause reason={rulesLocked}>
      <DialogButton
        variant="ghost"
        size="sm"
        aria-label={`Remove ${describePair(conflict)}`}
        dialog={
          <DialogForm
            action={removeConflictAction.bind(null, scope)}
            values={{ id: conflict.id }}
            title="Remove this pair?"
            description={`Anyone may then be given both ${describePair(conflict)}. Its exceptions go too.`}
            submit="Remove pair"
            destructive
          />
        }
      >
        Remove
      </DialogButton>
    </DisabledBecause>
  );
  const exceptButton = (violation: Violation): ReactNode =>
    !violation.excepted_until && (
      <DisabledBecause reason={exceptionsLocked}>
        <DialogButton
          variant="ghost"
          size="sm"
          aria-label={`Propose an exception for ${violation.member}`}
          dialog={<ExceptionForm scope={scope} conflicts={conflicts} violation={violation} />}
        >
          Propose
        </DialogButton>
      </DisabledBecause>
    );

  return (
    <>
      <PageHeader
        title="Separation of duties"
        description="Pairs of permissions that nobody may hold in the same place at the same time."
        actions={
          <AddButton
            primary
            label="Add pair"
            disabledBecause={rulesLocked}
            dialog={<ConflictForm scope={scope} catalog={catalog} />}
          />
        }
      />
      {conflicts.length === 0 ? (
        <EmptyState>No duties are kept apart yet. A usual pair is making a payment and approving it.</EmptyState>
      ) : (
        <>
          <Rows
            noun="pairs"
            rows={conflicts}
            rowKey={({ id }) => id}
            columns={[
              {
                header: 'Kept apart',
                cell: (conflict) => <Titled title={describePair(conflict)} detail={conflict.reason} />,
              },
              { header: 'Actions', kind: 'actions', cell: removeButton },
            ]}
          />
          <Section
            title="Who holds both"
            description="They held both before the pair was declared, or have an exception. This blocks no other change."
          >
            <DataTable
              noun="members"
              page={violations}
              query={query}
              rowKey={(row) => [row.conflict_id, row.user_id, row.project_id].join()}
              empty="Nobody holds both of any pair."
              columns={[
                {
                  header: 'Member',
                  cell: (row) => (
                    <Titled title={row.member} href={memberPath(scope, row.user_id)} detail={describe(row)} />
                  ),
                },
                { header: 'When', kind: 'wide', cell: (row) => <Period grant={{ ...row, is_current: true }} /> },
                {
                  header: 'Exception',
                  cell: ({ excepted_until }) =>
                    excepted_until ? (
                      <>
                        Until <Time value={excepted_until} edge="end" />
                      </>
                    ) : (
                      <Badge variant="destructive">None</Badge>
                    ),
                },
                { header: 'Actions', kind: 'actions', cell: exceptButton },
              ]}
            />
          </Section>
          <Section
            title="Exceptions"
            actions={
              <AddButton
                label="Propose exception"
                disabledBecause={exceptionsLocked}
                dialog={<ExceptionForm scope={scope} conflicts={conflicts} />}
              />
            }
          >
            <Exceptions
              context={context}
              exceptions={exceptions}
              describe={describe}
              lockedBecause={exceptionsLocked}
            />
          </Section>
        </>
      )}
    </>
  );
});
