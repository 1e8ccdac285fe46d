import { Lock } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { TextField } from '@/components/form/fields';
import { isMasked, type Restrictable } from '@/lib/access/sensitivity';

/** For a list's row: a lock when any rule applies to the record. */
export function RestrictedMark({ record }: { record: Partial<Restrictable> }): ReactNode {
  return (
    record.is_restricted && (
      <span
        role="img"
        aria-label="Restricted record"
        title="Not everyone can see all of this"
        className="ml-1.5 inline-block align-[-1px]"
      >
        <Lock className="size-3.5 text-primary" />
      </span>
    )
  );
}

/** A field's value, or "Restricted" where it is masked, so that masked and empty differ. */
export function Maskable({
  record,
  column,
  children,
}: {
  record: Restrictable;
  column: string;
  children: ReactNode;
}): ReactNode {
  if (!isMasked(record, column)) return children;
  return (
    <span className="inline-flex items-center gap-1 whitespace-nowrap text-muted-foreground">
      <Lock className="size-3" />
      Restricted
    </span>
  );
}

/** A masked field is disabled, so the form does not send it and its value stays as it is. */
export function MaskableField({
  record,
  ...field
}: ComponentProps<typeof TextField> & { record: Restrictable | undefined }): ReactNode {
  return isMasked(record, field.name) ? (
    <TextField key="masked" name={field.name} label={field.label} defaultValue="Restricted" disabled />
  ) : (
    <TextField {...field} />
  );
}
