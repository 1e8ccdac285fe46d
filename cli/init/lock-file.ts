// The `packages` of a package-lock.json, by their paths. The project itself has the empty one.
type Needs = 'dependencies' | 'devDependencies' | 'optionalDependencies' | 'peerDependencies';
type Packages = Record<string, Partial<Record<Needs, Record<string, string>>>>;

/** As Node.js finds it: in the nearest node_modules. */
function locate(packages: Packages, from: string, name: string): string | undefined {
  const path = `${from && `${from}/`}node_modules/${name}`;
  if (path in packages) return path;
  return from ? locate(packages, from.slice(0, Math.max(0, from.lastIndexOf('/node_modules/'))), name) : undefined;
}

function neededBy(packages: Packages, start: string, skipped?: string): Set<string> {
  const paths = new Set([start]);
  // The loop also reaches what it adds.
  for (const from of paths) {
    const { dependencies, devDependencies, optionalDependencies, peerDependencies } = packages[from] ?? {};
    for (const name in { ...dependencies, ...devDependencies, ...optionalDependencies, ...peerDependencies }) {
      const path = locate(packages, from, name);
      if (path && path !== skipped) paths.add(path);
    }
  }
  return paths;
}

/** Leaves out one of the project's dependencies, and whatever only it needs. */
export function withoutPackage(packages: Packages, name: string): Packages {
  const unwanted = neededBy(packages, `node_modules/${name}`);
  const wanted = neededBy(packages, '', `node_modules/${name}`);
  return Object.fromEntries(Object.entries(packages).filter(([path]) => wanted.has(path) || !unwanted.has(path)));
}
