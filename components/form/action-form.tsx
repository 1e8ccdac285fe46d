'use client';

import { QueryClientContext } from '@tanstack/react-query';
import { LoaderCircle } from 'lucide-react';
import { unstable_rethrow, useRouter } from 'next/navigation';
import {
  createContext,
  useContext,
  useEffect,
  useRef,
  useState,
  useTransition,
  type FormEvent,
  type ReactNode,
} from 'react';
import { toast } from 'sonner';
import { Alert } from '@/components/ui/alert';
import { Button, type ButtonProps } from '@/components/ui/button';
import { formValues, type ActionResult, type Failure, type FormAction, type Success } from '@/lib/server/action-result';
import { cn } from '@/lib/ui/cn';

const FormContext = createContext<{ action?: FormAction; failure?: Failure; isPending: boolean }>({ isPending: false });

export function useFormAction(): FormAction {
  const { action } = useContext(FormContext);
  if (!action) throw new Error('useFormAction needs an ActionForm above it.');
  return action;
}

export function useFormFailure(): Failure | undefined {
  return useContext(FormContext).failure;
}

export function useFieldError(name: string): string | undefined {
  return useFormFailure()?.fields[name];
}

export interface ActionFormProps {
  action: FormAction;
  /** Sent along with the fields. */
  values?: Record<string, string | number | undefined>;
  onSuccess?: (success: Success) => void;
  className?: string;
  children: ReactNode;
}

export async function callAction(action: FormAction, input: unknown): Promise<ActionResult> {
  try {
    return await action(input);
  } catch (error) {
    unstable_rethrow(error);
    const message = 'The server did not answer, so this may not have been saved. Check your connection, and try again.';
    return { ok: false, reason: 'unreachable', message, fields: {} };
  }
}

/** An error about a field that this form does not show must not go unseen. */
function withStrayErrors(failure: Failure, form: HTMLFormElement): Failure {
  const stray = Object.entries(failure.fields).find(
    ([name]) => !form.querySelector(`[data-field="${CSS.escape(name)}"]`),
  );
  return { ...failure, message: failure.message ?? stray?.[1] };
}

/** The one form: plain fields, a server action that validates them, and errors back at their fields. */
export function ActionForm({ action, values = {}, onSuccess, className, children }: ActionFormProps): ReactNode {
  const router = useRouter();
  const queryClient = useContext(QueryClientContext);
  const [failure, setFailure] = useState<Failure>();
  const [isPending, startTransition] = useTransition();
  const isSending = useRef(false);
  const formRef = useRef<HTMLFormElement>(null);

  // An action can leave alone what the user did not touch, and so keep a colleague's newer edit of it.
  const opened = useRef<Record<string, unknown>>({});
  useEffect(() => {
    opened.current = formValues(new FormData(formRef.current ?? undefined));
  }, []);
  useEffect(() => {
    if (!isPending) isSending.current = false;
  }, [isPending]);
  useEffect(() => {
    if (failure)
      formRef.current?.querySelector<HTMLElement>('[aria-invalid="true"], [role="alert"][tabindex]')?.focus();
  }, [failure]);

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    if (isSending.current) return;
    const form = event.currentTarget;
    // Only the browser can see these: a half-typed date is sent as empty, and too large a file is never sent.
    const unsendable = [...form.querySelectorAll('input')].find(
      (input) => input.validity.badInput || input.validity.customError,
    );
    if (unsendable) return void unsendable.reportValidity();

    isSending.current = true;
    const sent = formValues(new FormData(form, (event.nativeEvent as SubmitEvent).submitter));
    const comparable = (value: unknown): string => JSON.stringify([value].flat().sort());
    const untouched = Object.keys(sent).filter((name) => comparable(sent[name]) === comparable(opened.current[name]));
    // A field that was sent once may have been saved although no reply came, so it stays touched until a save succeeds.
    opened.current = Object.fromEntries(untouched.map((name) => [name, sent[name]]));
    const input = { ...sent, untouched };
    startTransition(async () => {
      const result = await callAction(action, input);
      if (!result.ok) {
        // The transition also waits for any preview behind it, and a corrected form must not be ignored until then.
        isSending.current = false;
        return setFailure(withStrayErrors(result, form));
      }
      setFailure(undefined);
      opened.current = sent;
      if (result.message) toast.success(result.message);
      void queryClient?.invalidateQueries();
      startTransition(() => {
        onSuccess?.(result);
        if (!result.next) return;
        router.push(result.next);
        // Otherwise "back" would show this page as it was before the change.
        router.refresh();
      });
    });
  }

  // `action` serves a submit that comes before the page is live. It shows no result, so React wants none.
  return (
    <form
      ref={formRef}
      action={action as (input: unknown) => Promise<never>}
      onSubmit={submit}
      noValidate
      className={cn('grid grid-cols-1 gap-4', className)}
    >
      {Object.entries(values).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value ?? ''} />
      ))}
      <FormContext value={{ action, failure, isPending }}>{children}</FormContext>
    </form>
  );
}

export function FormError(): ReactNode {
  const message = useFormFailure()?.message;
  return (
    message && (
      <Alert variant="destructive" tabIndex={-1} className="outline-none">
        {message}
      </Alert>
    )
  );
}

export function SubmitButton({ children, ...props }: ButtonProps): ReactNode {
  const { isPending } = useContext(FormContext);
  return (
    <Button type="submit" aria-busy={isPending} {...props}>
      {isPending && <LoaderCircle className="animate-spin" />}
      {children}
    </Button>
  );
}
