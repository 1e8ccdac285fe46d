'use client';

import { useId, type ComponentProps, type ReactNode } from 'react';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { Switch } from '@/components/ui/switch';
import { Textarea } from '@/components/ui/textarea';
import { cn } from '@/lib/ui/cn';
import { useFieldError } from './action-form';

interface Labelled {
  name: string;
  label: string;
  hint?: ReactNode;
  className?: string;
}

interface ControlProps {
  id: string;
  name: string;
  'aria-invalid': boolean;
  'aria-describedby': string | undefined;
}

function Note({ id, error, hint }: { id: string; error: string | undefined; hint: ReactNode }): ReactNode {
  if (error)
    return (
      <p id={id} role="alert" className="text-xs text-destructive">
        {error}
      </p>
    );
  return (
    hint && (
      <p id={id} className="text-xs text-muted-foreground">
        {hint}
      </p>
    )
  );
}

export function Field({
  name,
  label,
  hint,
  className,
  children,
}: Labelled & { children: (control: ControlProps) => ReactNode }): ReactNode {
  const id = useId();
  const error = useFieldError(name);
  return (
    <div data-field={name} className={cn('grid grid-cols-1 content-start gap-1.5', className)}>
      <label htmlFor={id} className="font-medium">
        {label}
      </label>
      {children({
        id,
        name,
        'aria-invalid': Boolean(error),
        'aria-describedby': error || hint ? `${id}-note` : undefined,
      })}
      <Note id={`${id}-note`} error={error} hint={hint} />
    </div>
  );
}

/** Several controls that answer one question. */
export function FieldGroup({ name, label, hint, className, children }: Labelled & { children: ReactNode }): ReactNode {
  const id = useId();
  const error = useFieldError(name);
  return (
    <fieldset
      data-field={name}
      aria-describedby={error || hint ? id : undefined}
      className={cn('grid min-w-0 grid-cols-1 gap-1.5', className)}
    >
      <legend className="mb-1.5 font-medium">{label}</legend>
      {children}
      <Note id={id} error={error} hint={hint} />
    </fieldset>
  );
}

export function TextField({ name, label, hint, className, ...props }: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <Field {...{ name, label, hint, className }}>
      {(control) => <Input autoComplete="off" {...control} {...props} />}
    </Field>
  );
}

export function TextareaField({
  name,
  label,
  hint,
  className,
  ...props
}: Labelled & ComponentProps<'textarea'>): ReactNode {
  return <Field {...{ name, label, hint, className }}>{(control) => <Textarea {...control} {...props} />}</Field>;
}

export function SelectField({
  name,
  label,
  hint,
  className,
  ...props
}: Labelled & ComponentProps<'select'>): ReactNode {
  return <Field {...{ name, label, hint, className }}>{(control) => <NativeSelect {...control} {...props} />}</Field>;
}

interface RadioFieldProps<Value extends string> extends Labelled {
  options: readonly { value: Value; label: string }[];
  value: Value;
  onChange: (value: Value) => void;
}

export function RadioField<Value extends string>({
  options,
  value,
  onChange,
  ...group
}: RadioFieldProps<Value>): ReactNode {
  return (
    <FieldGroup {...group}>
      <div className="grid grid-cols-2 gap-2">
        {options.map((option) => (
          <label
            key={option.value}
            className="flex min-h-9 cursor-pointer items-center gap-2 rounded-md border border-input px-3 py-1 has-checked:border-primary has-checked:bg-primary/5"
          >
            <input
              type="radio"
              name={group.name}
              value={option.value}
              checked={option.value === value}
              onChange={() => onChange(option.value)}
            />
            {option.label}
          </label>
        ))}
      </div>
    </FieldGroup>
  );
}

export function ReasonField(): ReactNode {
  return <TextField name="reason" label="Reason (optional)" hint="Kept in the audit log." />;
}

export function SwitchField({ label, hint, className, ...props }: Labelled & ComponentProps<'input'>): ReactNode {
  const id = useId();
  return (
    <div className={cn('flex items-center justify-between gap-4', className)}>
      <div>
        <label htmlFor={id} className="cursor-pointer">
          {label}
        </label>
        <Note id={`${id}-note`} error={undefined} hint={hint} />
      </div>
      <Switch id={id} aria-describedby={hint ? `${id}-note` : undefined} {...props} />
    </div>
  );
}
