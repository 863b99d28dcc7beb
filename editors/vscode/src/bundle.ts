import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/**
 * The folder to start the server in: the outermost whose bundle has the gem, so that an engine is served by its
 * application; or else the nearest with a Gemfile; or else the workspace folder.
 */
export function bundleRoot(file: string, workspaceFolder: string): string {
  const bundles = foldersAbove(file).filter((folder) => existsSync(join(folder, "Gemfile")));
  const inWorkspace = bundles.filter((folder) => folder.startsWith(workspaceFolder));
  return inWorkspace.filter(hasTheGem).at(-1) ?? bundles.find(hasTheGem) ?? bundles[0] ?? workspaceFolder;
}

/** The nearest first. */
function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

function hasTheGem(folder: string): boolean {
  try {
    return /^ +herb-lint \(/m.test(readFileSync(join(folder, "Gemfile.lock"), "utf8"));
  } catch {
    return false;
  }
}
