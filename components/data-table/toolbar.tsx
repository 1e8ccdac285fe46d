'use client';

import { LoaderCircle, Search } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useEffect, useRef, useTransition, type ReactNode } from 'react';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { listHref } from '@/lib/ui/list-href';

export interface Filter {
  name: string;
  label: string;
  /** The first is the default, and has the value ''. */
  options: readonly { value: string; label: string }[];
}

interface ToolbarProps {
  noun: string;
  params: Record<string, string>;
  filters?: readonly Filter[];
}

const TYPING_PAUSE_MS = 250;

/** Writes the search and filters into the URL. */
export function Toolbar({ noun, params, filters = [] }: ToolbarProps): ReactNode {
  const router = useRouter();
  const form = useRef<HTMLFormElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const [isLoading, startLoading] = useTransition();

  // The controls follow the URL, as on "back", but never while someone is using them.
  useEffect(() => {
    if (isLoading || timer.current) return;
    for (const control of form.current?.querySelectorAll<HTMLInputElement | HTMLSelectElement>('[name]') ?? []) {
      if (control !== document.activeElement) control.value = params[control.name] ?? '';
    }
  }, [params, isLoading]);
  useEffect(() => {
    const letGo = (): void => form.current?.querySelector<HTMLElement>(':focus')?.blur();
    addEventListener('popstate', letGo);
    return () => {
      removeEventListener('popstate', letGo);
      clearTimeout(timer.current);
    };
  }, []);

  function apply(afterMs: number): void {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      timer.current = undefined;
      const values = [...new FormData(form.current ?? undefined)].map(([name, value]) => [name, String(value)]);
      const href = listHref(params, { ...Object.fromEntries(values), page: undefined, columns: undefined });
      startLoading(() => router.replace(href, { scroll: false }));
    }, afterMs);
  }

  return (
    <form
      ref={form}
      role="search"
      aria-label={noun}
      className="flex flex-wrap gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        apply(0);
      }}
    >
      <div className="relative w-full sm:w-64">
        <span
          role="status"
          className="pointer-events-none absolute top-2.5 left-2.5 text-muted-foreground [&_svg]:size-4"
        >
          {isLoading ? <LoaderCircle aria-label="Loading" className="animate-spin" /> : <Search />}
        </span>
        <Input
          type="search"
          name="q"
          aria-label={`Search ${noun}`}
          placeholder={`Search ${noun}`}
          autoComplete="off"
          defaultValue={params.q}
          onChange={() => apply(TYPING_PAUSE_MS)}
          className="pl-8"
        />
      </div>
      {filters.map(({ name, label, options }) => (
        <NativeSelect
          key={name}
          name={name}
          aria-label={label}
          defaultValue={params[name]}
          onChange={() => apply(0)}
          className="flex-1 basis-32 sm:max-w-44"
        >
          {options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </NativeSelect>
      ))}
    </form>
  );
}
