import type { Preview } from '@/lib/access/preview';

/** Links that the user must pass on, and why no mail did. */
export interface Handout {
  problem: string;
  links: { email: string; link: string }[];
}

export interface Success {
  /** Shown as a toast. */
  message?: string;
  /** Where to go next. Without it, the current page is refreshed. */
  next?: string;
  /** A DialogForm shows it instead of closing. */
  handout?: Handout;
  /** The answer to ChangePreview. */
  preview?: Preview;
}

export interface Failure {
  reason: string;
  /** For the form as a whole. */
  message?: string;
  fields: Record<string, string>;
}

/** An action can add data of its own to a success. */
export type ActionResult<Data = unknown> = ({ ok: true } & Success & Data) | ({ ok: false } & Failure);

export type FormAction<Data = unknown> = (input: unknown) => Promise<ActionResult<Data>>;

/** A form's values as an object. Fields named `items[]` become the array `items`. */
export function formValues(form: FormData): Record<string, unknown> {
  return Object.fromEntries(
    [...new Set(form.keys())].map((name) =>
      name.endsWith('[]') ? [name.slice(0, -2), form.getAll(name)] : [name, form.get(name)],
    ),
  );
}
