// The `packages` of a package-lock.json, by their paths. The project itself has the empty one.
type Needs = 'dependencies' | 'devDependencies' | 'optionalDependencies' | 'peerDependencies';
type Package = Partial<Record<Needs, Record<string, string>>> & {
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
};
type Packages = Record<string, Package>;

/** As Node.js finds it: in the nearest node_modules. */
function locate(packages: Packages, from: string, name: string): string | undefined {
  const path = `${from && `${from}/`}node_modules/${name}`;
  if (path in packages) return path;
  return from ? locate(packages, from.slice(0, Math.max(0, from.lastIndexOf('/node_modules/'))), name) : undefined;
}

/** What the project needs, however indirectly. An optional peer that is among `dropped` does not count. */
function neededIn(packages: Packages, dropped: readonly string[]): Set<string> {
  const paths = new Set(['']);
  // The loop also reaches what it adds.
  for (const from of paths) {
    const { dependencies, devDependencies, optionalDependencies, peerDependencies, peerDependenciesMeta } =
      packages[from] ?? {};
    for (const name in { ...dependencies, ...devDependencies, ...optionalDependencies, ...peerDependencies }) {
      if (dropped.includes(name) && peerDependenciesMeta?.[name]?.optional) continue;
      const path = locate(packages, from, name);
      if (path) paths.add(path);
    }
  }
  return paths;
}

/** The packages of `project`, which no longer asks for `dropped`. One that another package needs stays. */
export function packagesFor(project: Package, packages: Packages, dropped: readonly string[]): Packages {
  const all = { ...packages, '': project };
  const needed = neededIn(all, dropped);
  return Object.fromEntries(Object.entries(all).filter(([path]) => needed.has(path)));
}
