'use client';

import { useRef, type MouseEvent, type ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { ActionForm, FormError, SubmitButton } from '@/components/form/action-form';
import { Input } from '@/components/ui/input';
import { scopeOf } from '@/lib/access/workspace';
import { decideAction } from '../actions';

const boxesAround = ({ currentTarget }: MouseEvent<HTMLInputElement>): HTMLInputElement[] => [
  ...(currentTarget.form?.querySelectorAll<HTMLInputElement>('[name="positions[]"]') ?? []),
];

/** Around the rows, whose boxes and buttons belong to it. */
export function DecisionForm({ reviewId, children }: { reviewId: string; children: ReactNode }): ReactNode {
  const note = useRef<HTMLInputElement>(null);
  // Otherwise one decision's ticks and note would pass to the next.
  const clear = (): void => note.current?.form?.reset();
  return (
    <ActionForm
      action={decideAction.bind(null, scopeOf(useWorkspace()))}
      values={{ id: reviewId }}
      onSuccess={clear}
      className="gap-3"
    >
      <div className="flex flex-wrap items-center gap-2">
        <label className="flex h-8 cursor-pointer items-center gap-2 pr-2 pl-3">
          <input
            type="checkbox"
            onClick={(event) => boxesAround(event).forEach((box) => (box.checked = event.currentTarget.checked))}
          />
          Tick this page
        </label>
        <Input
          ref={note}
          name="reason"
          aria-label="Note for your next decision"
          placeholder="Note (optional)"
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
          className="h-8 flex-1 basis-40"
        />
        <SubmitButton name="decision" value="keep" variant="outline" size="sm">
          Keep ticked
        </SubmitButton>
        <SubmitButton name="decision" value="revoke" variant="outline" size="sm">
          Revoke ticked
        </SubmitButton>
      </div>
      <FormError />
      {children}
    </ActionForm>
  );
}
