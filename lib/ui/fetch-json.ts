/** Reads one of the app's own JSON routes. */
export async function fetchJson<Value>(
  path: string,
  params: Record<string, string | undefined>,
  signal?: AbortSignal,
): Promise<Value> {
  const query = new URLSearchParams(Object.entries(params).flatMap(([name, value]) => (value ? [[name, value]] : [])));
  const response = await fetch(`${path}?${query}`, { signal });
  if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
  return response.json();
}
