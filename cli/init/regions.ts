/**
 * Takes out what lies between `#region NAME` and `#endregion`, each in a comment on a line of its own. Regions can nest.
 */
export function withoutRegions(text: string, names: readonly string[]): string {
  const open: string[] = [];
  const kept = text.split('\n').filter((line) => {
    const [, edge, name = ''] = /^\s*(?:\/\/|--|#|<!--|\{\/\*) #(region|endregion)(?: (\w+))?/.exec(line) ?? [];
    if (edge === 'region') open.push(name);
    const isLeftOut = open.some((each) => names.includes(each));
    if (edge === 'endregion') open.pop();
    return !isLeftOut;
  });
  return kept.join('\n');
}
