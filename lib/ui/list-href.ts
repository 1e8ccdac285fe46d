/** The current list's URL with some parameters changed. An empty value takes one out. */
export function listHref(params: Record<string, string>, changes: Record<string, string | undefined>): string {
  const kept = Object.entries({ ...params, ...changes }).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return `?${new URLSearchParams(kept)}`;
}
