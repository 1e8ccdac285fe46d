import type { ReactNode } from 'react';
import { DisabledBecause } from '@/components/access/disabled-because';
import { EmptyState } from '@/components/data-table/empty-state';
import { Rows, Titled } from '@/components/data-table/rows';
import { DialogButton } from '@/components/form/dialog-form';
import { Period } from '@/components/members/member-cells';
import { Badge } from '@/components/ui/badge';
import { Time } from '@/components/ui/time';
import type { Scope } from '@/lib/access/scope';
import type { Eligibility } from '@/lib/eligibility/queries';
import { countOf, placeOf } from '@/lib/ui/text';
import { RemoveEligibilityForm, SwitchForm } from './eligibility-forms';

interface EligibilitiesProps {
  scope: Scope;
  rows: Eligibility[];
  /** The viewer's own, which they switch. Anyone else's they can only remove. */
  isOwn?: boolean;
  lockedBecause?: string;
}

export function Eligibilities({ scope, rows, isOwn, lockedBecause }: EligibilitiesProps): ReactNode {
  if (rows.length === 0) return <EmptyState>No role can be switched on.</EmptyState>;
  const action = (row: Eligibility): ReactNode => {
    const verb = isOwn ? `Switch ${row.on_until ? 'off' : 'on'}` : 'Remove';
    const Form = isOwn ? SwitchForm : RemoveEligibilityForm;
    return (
      <DisabledBecause reason={lockedBecause}>
        <DialogButton
          variant={isOwn ? 'outline' : 'ghost'}
          size="sm"
          aria-label={`${verb} ${row.role} ${placeOf(row)}`}
          dialog={<Form scope={scope} eligibility={row} />}
        >
          {verb}
        </DialogButton>
      </DisabledBecause>
    );
  };
  return (
    <Rows
      noun="eligible roles"
      rows={rows}
      rowKey={(row) => row.id}
      columns={[
        {
          header: 'Role',
          cell: (row) => (
            <Titled
              title={`${row.role} ${placeOf(row)}`}
              detail={[`Up to ${countOf(row.max_hours, 'hour')} at a time`, row.reason].filter(Boolean).join(' · ')}
            />
          ),
        },
        {
          header: 'Eligible',
          kind: 'wide',
          cell: ({ expires_at }) => <Period grant={{ starts_at: null, expires_at, is_current: true }} />,
        },
        {
          header: 'Now',
          cell: ({ on_until }) =>
            on_until ? (
              <>
                <Badge>On</Badge> until <Time value={on_until} edge="end" />
              </>
            ) : (
              'Off'
            ),
        },
        { header: 'Actions', kind: 'actions', cell: action },
      ]}
    />
  );
}
