/**
 * The addresses in pasted text, in lower case and each once. They may be separated by lines, commas, semicolons or
 * spaces, and have names beside them as mail programs write them: `"Cho, Daniel" <d@example.com>`. Anything else
 * stays in the list, for the caller to refuse.
 */
export function splitAddresses(text: string): string[] {
  const entries = text
    .toLowerCase()
    .replace(/"[^"\n]*"\s*</g, '<')
    .split(/[\n,;]/);
  const words = entries.flatMap((entry) => {
    const parts = entry.split(/[\s<>]+/).filter(Boolean);
    return /<[^<>]*@/.test(entry) ? parts.filter((part) => part.includes('@')) : parts;
  });
  return [...new Set(words)];
}
