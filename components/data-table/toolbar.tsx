'use client';

import { LoaderCircle, Search } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useEffect, useRef, useTransition, type ReactNode } from 'react';
import { Combobox } from '@/components/form/combobox';
import { Input } from '@/components/ui/input';
import { NativeSelect } from '@/components/ui/native-select';
import { listHref } from '@/lib/ui/list-href';

interface Labelled {
  name: string;
  label: string;
}

export interface SelectFilter extends Labelled {
  /** The first is the default, and has the value ''. */
  options: readonly { value: string; label: string }[];
  /** It chooses among lists, and does not narrow one. */
  isView?: true;
}

/** For a choice among more than a page should hold. */
interface PickerFilter extends Labelled {
  /** A route below /api/options. */
  kind: string;
  /** What having no choice is called. */
  none: string;
  /** The name of what the URL has chosen. */
  chosen: string | undefined;
}

export type Filter = SelectFilter | PickerFilter | (Labelled & { isDate: true });

interface ToolbarProps {
  noun: string;
  params: Record<string, string>;
  filters?: readonly Filter[];
  searchable?: boolean;
}

const TYPING_PAUSE_MS = 250;
/** A new search or filter starts at the top of the whole list. */
const PAGING = { page: '', columns: '', before: '', after: '', id: '' };

/** Writes the search and filters into the URL. */
export function Toolbar({ noun, params, filters = [], searchable = true }: ToolbarProps): ReactNode {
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

  function apply(afterMs: number, chosen: Record<string, string> = {}): void {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      timer.current = undefined;
      const values = [...new FormData(form.current ?? undefined)].map(([name, value]) => [name, String(value)]);
      const href = listHref(params, { ...Object.fromEntries(values), ...chosen, ...PAGING });
      startLoading(() => router.replace(href, { scroll: false }));
    }, afterMs);
  }

  function control(filter: Filter): ReactNode {
    const { name, label } = filter;
    if ('kind' in filter) {
      return (
        <Combobox
          key={name}
          {...filter}
          onChoose={(option) => apply(0, { [name]: option?.id ?? '' })}
          className="flex-1 basis-40 sm:max-w-64"
        />
      );
    }
    if ('isDate' in filter) {
      return (
        <label
          key={name}
          className="flex min-w-0 gap-x-2 gap-y-1 text-muted-foreground max-sm:flex-1 max-sm:flex-col sm:items-center"
        >
          {label}
          <Input
            type="date"
            name={name}
            max="9998-12-31"
            defaultValue={params[name]}
            onChange={() => apply(TYPING_PAUSE_MS)}
            className="text-foreground sm:w-auto"
          />
        </label>
      );
    }
    return (
      <NativeSelect
        key={name}
        name={name}
        aria-label={label}
        defaultValue={params[name]}
        onChange={() => apply(0)}
        className="flex-1 basis-32 sm:max-w-44"
      >
        {filter.options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </NativeSelect>
    );
  }

  // The two ends of a period wrap together.
  const dates = filters.filter((filter) => 'isDate' in filter);
  return (
    <form
      ref={form}
      role="search"
      aria-label={noun}
      aria-busy={isLoading}
      className="flex flex-wrap gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        apply(0);
      }}
    >
      {searchable && (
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
      )}
      {filters.filter((filter) => !('isDate' in filter)).map(control)}
      {dates.length > 0 && <div className="flex gap-2 max-sm:w-full">{dates.map(control)}</div>}
    </form>
  );
}
