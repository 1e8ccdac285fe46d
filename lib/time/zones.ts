let listedZones: Set<string> | undefined;

/** Whether this JavaScript engine knows the name. Its own list has only one name for each zone, but is far quicker. */
export function isTimeZone(name: string): boolean {
  listedZones ??= new Set(Intl.supportedValuesOf('timeZone'));
  try {
    return listedZones.has(name) || Boolean(new Intl.DateTimeFormat('en', { timeZone: name }));
  } catch {
    return false;
  }
}
