'use client';

import { LoaderCircle } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { useFormFailure } from '@/components/form/action-form';
import type { ActionResult } from '@/lib/server/action-result';
import { cn } from '@/lib/ui/cn';
import { PreviewLines } from './preview-lines';
import { usePreview } from './use-preview';
import { useSteadyHeight } from './use-steady-height';

interface ChangePreviewProps {
  /** Stand-ins for fields that have no bearing on access, so that typing in them asks nothing. */
  fixed?: Record<string, string>;
  className?: string;
}

function Answer({ result }: { result: ActionResult }): ReactNode {
  const { project } = useWorkspace();
  const shown = useFormFailure();
  if (!result.ok) {
    if (result.reason === 'invalid')
      return <p className="text-muted-foreground">Complete the form to see who gains and loses what.</p>;
    if (result.reason === 'unreachable' || result.reason === 'unavailable')
      return <p>The effect could not be worked out.</p>;
    const why = result.message ?? Object.values(result.fields)[0];
    return <p>This would be refused. {shown?.reason !== result.reason && why}</p>;
  }
  return (
    result.preview && (
      <>
        <PreviewLines preview={result.preview} />
        {!result.preview.sees_all && !project && (
          <p className="text-xs text-muted-foreground">
            This covers only the places where you may see members’ access.
          </p>
        )}
      </>
    )
  );
}

/** Inside a form whose action is a changeAction: who would gain and lose what, if it were saved as it stands. */
export function ChangePreview({ fixed, className }: ChangePreviewProps): ReactNode {
  const section = useRef<HTMLElement>(null);
  const { result, isCurrent } = usePreview(section, { reason: 'Preview', ...fixed });
  useSteadyHeight(section);
  return (
    <section
      ref={section}
      aria-label="Effect of this change"
      aria-busy={!isCurrent}
      tabIndex={0}
      className={cn('rounded-lg border bg-sidebar p-3', className)}
    >
      <p className="mb-1.5 flex items-center gap-1.5 text-xs text-muted-foreground">
        If you save this
        {!isCurrent && <LoaderCircle className="size-3 animate-spin" />}
      </p>
      <div aria-live="polite" className="grid min-h-5 grid-cols-1 gap-2">
        {isCurrent && result ? (
          <Answer result={result} />
        ) : (
          result && (
            <div className="grid gap-2 blur-[2px]">
              <Answer result={result} />
            </div>
          )
        )}
      </div>
    </section>
  );
}
